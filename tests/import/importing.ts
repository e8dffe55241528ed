import { expect } from 'vitest';
import { compile, importShader } from '../../src/index.ts';
import { programsIn } from '../support/roundtrip/roundtrip.ts';

export const SAMPLES = programsIn('tests/import/shaders');

export const sample = (name) => SAMPLES.find((each) => each.name === `${name}.frag`).sources;

/** A 330 fragment shader around the body of main. */
export const shader = (body, before = '') =>
  `#version 330 core\nuniform float u; uniform int n; out vec4 color;\n${before}\nvoid main() {\n${body}\n}\n`;

export function imported(sources, options) {
  const result = importShader(
    typeof sources === 'string' ? { fragment: { text: sources } } : sources,
    options,
  );
  expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return result;
}

export const nodesOf = ({ document }, type) =>
  Object.values(document.nodes).filter((entry) => entry.type === type);

export function exported(sources, target = 'gl330') {
  const { programs, layout, diagnostics } = compile(imported(sources).document, { target });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return { ...programs[0], json: layout.programs[0], layout };
}
