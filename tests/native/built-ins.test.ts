import { expect, test } from 'vitest';
import { TARGETS } from '../../src/compiler/targets.ts';
import { isAvailable } from '../../src/core/dialect.ts';
import { declarator } from '../../src/core/types.ts';
import { builtInNames, builtInOverloads } from '../../src/glsl/syntax/overloads.ts';
import { compileErrors } from '../support/glsl-validator.ts';

/** A function that passes on arguments of just the overload's types, and whose type only the right result has. */
function caller(name, { parameters, returns }, at) {
  const constant = ({ name }) =>
    name.includes('[') ? `${name}(${Array(4).fill('ivec2(0)')})` : `${name}(0)`;
  const args = parameters.map(({ type, isConstant }, nth) => (isConstant ? constant(type) : `p${nth}`));
  const listed = parameters.map(({ type }, nth) =>
    `highp ${declarator(type, `p${nth}`)}`.replace(/highp (b|d)/, '$1'),
  );
  const call = `${name}(${args.join(', ')})`;
  return `void f${at}(${listed.join(', ')}) { ${returns.name === 'void' ? call : `${returns.name} r = ${call}`}; }`;
}

test.each(Object.values(TARGETS))('glslang has each built-in that the front end allows on $id', (target) => {
  const head = `#version ${target.version}${target.es ? ' es' : ''}\nprecision highp float;\n`;
  const callers = builtInNames().flatMap((name) =>
    builtInOverloads(name)
      .filter(({ availability }) => isAvailable(availability, target))
      .map((overload) => [name, overload]),
  );
  const fragment = `${head}${callers.map(([name, overload], at) => caller(name, overload, at)).join('\n')}\nvoid main() {}`;
  expect(callers.length).toBeGreaterThan(500);
  expect(compileErrors([{ vertex: `${head}void main() {}`, fragment }], target.id)).toEqual(['']);
});
