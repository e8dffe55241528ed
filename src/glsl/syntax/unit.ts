import { quote } from '../../core/diagnostics.ts';
import type { Stage } from '../../ir/expr.ts';
import { readBlock } from '../declarations/block.ts';
import { askedBy, type Asked } from '../declarations/layout-qualifiers.ts';
import { readName } from '../declarations/members.ts';
import { placementProblems } from '../declarations/placement.ts';
import { type Problem, type Report } from '../problem.ts';
import { problemAt, type Token } from '../tokens.ts';
import { checkGlobalCount, readGlobals } from './globals.ts';
import { placingOf, readHead, type Head } from './head.ts';
import { Reader } from './reader.ts';
import { skipPrecision } from './statements.ts';
import type { Unit, Variable } from './tree.ts';
import { atType, readType } from './types.ts';
import { holdsSampler } from './typing.ts';
import { readVariables } from './variables.ts';

function expose(reader: Reader, instance: Token | null, members: readonly Variable[]): void {
  reader.unit.globals.push(...members);
  if (instance) reader.names.define(instance, { members });
  else for (const member of members) reader.names.define(member.token, member);
}

function readUniformBlock(reader: Reader, head: Head, defaults: Asked, fixedByDefault: boolean): void {
  const { name, body, findings, block } = readBlock(reader.cursor, reader.scope, head, {
    defaults,
    fixedByDefault,
  });
  reader.settle([...body.findings, ...findings]);
  if (!block || block.members.some(({ type }) => holdsSampler(type)))
    throw problemAt(name, 'opaque-member', `${quote(name.text)} holds a sampler, which has no bytes.`);
  reader.settle(placementProblems(block, name, body.tokens, fixedByDefault));
  if (block.dimensions) throw problemAt(name, 'unsupported', 'A graph has no arrays of blocks.');
  if (block.storage) {
    const what = block.storage === 'buffer' ? 'buffer blocks' : 'push constants';
    throw problemAt(
      name,
      'unsupported',
      `A graph has no ${what}, because WebGL2 has none.`,
      'Make it a uniform block.',
    );
  }
  reader.unit.blocks.push({ block, token: name });
  const members = block.members.map(({ name: member, type }, at): Variable => ({
    name: member,
    type,
    token: body.tokens[at] ?? name,
    storage: 'uniform',
    block: block.name,
    assigned: false,
  }));
  expose(reader, block.instance === null ? null : { ...name, text: block.instance }, members);
}

function readInterfaceBlock(reader: Reader, head: Head, storage: 'in' | 'out'): void {
  const { cursor, unit } = reader;
  const token = cursor.next();
  if ((storage === 'out') !== (unit.stage === 'vertex'))
    throw problemAt(token, 'syntax', `The ${unit.stage} stage cannot have an "${storage}" block.`);
  const { location, ...shared } = placingOf(head, reader);
  const members: Variable[] = [];
  cursor.expect('{');
  if (token.text === 'gl_PerVertex') {
    while (!cursor.done && !cursor.take('}')) cursor.next();
    return cursor.expect(';');
  }
  while (!cursor.take('}')) {
    const placing = {
      ...shared,
      ...(members.length === 0 && { location }),
      ...placingOf(readHead(reader), reader),
    };
    const traits = { ...placing, storage, block: token.text, isConst: false };
    const before = members.length;
    readVariables(reader, readType(reader), traits, (member) =>
      members.push(members.length > before ? { ...member, location: undefined } : member),
    );
  }
  const instance = cursor.at(';') ? null : readName(cursor, 'the name of the instance');
  if (cursor.at('[')) throw problemAt(token, 'unsupported', 'A graph has no arrays of blocks.');
  cursor.expect(';');
  unit.interfaces.push({ name: token.text, instance: instance?.text ?? null });
  expose(reader, instance, members);
}

/** `invariant gl_Position;` or `layout(depth_less) out float gl_FragDepth;`. Gives false for anything else. */
function readRedeclaration(reader: Reader, head: Head): boolean {
  const { cursor, unit } = reader;
  const isBare =
    head.words.length > 0 && !head.storage && !atType(reader) && !(cursor.peek(1).kind === 'word');
  if (!isBare && !cursor.peek(1).text.startsWith('gl_')) return false;
  const depth = head.layout.find(({ name }) => /^depth_(any|greater|less|unchanged)$/.test(name));
  if (depth) unit.depthCondition = depth.name.slice('depth_'.length);
  placingOf({ ...head, layout: head.layout.filter((entry) => entry !== depth) }, reader);
  do cursor.takeExpression();
  while (cursor.take(','));
  cursor.expect(';');
  return true;
}

/** Parses and types one stage. Throws a `Problem` at the first mistake. */
export function readUnit(
  stage: Stage,
  tokens: readonly Token[],
  last: Token,
  fixedLayout: boolean,
  report: Report,
): Unit {
  const reader = Reader.over(tokens, last, { purpose: 'graph', stage, report });
  const { cursor } = reader;
  let defaults: Asked = {};
  while (!cursor.done) {
    checkGlobalCount(reader);
    if (cursor.take(';') || skipPrecision(reader)) continue;
    const from = cursor.index;
    const head = readHead(reader);
    const storage = head.storage?.text;
    const opensBlock = cursor.at('{', 1) && !cursor.at('struct');
    if ((storage === 'uniform' || storage === 'buffer') && opensBlock) {
      readUniformBlock(reader, head, defaults, fixedLayout);
    } else if ((storage === 'in' || storage === 'out') && opensBlock) {
      readInterfaceBlock(reader, head, storage);
    } else if (storage === 'uniform' && cursor.take(';')) {
      const findings: Problem[] = [];
      defaults = { ...defaults, ...askedBy(head, 'block', reader.scope.constants, findings) };
      reader.settle(findings);
    } else if (storage && cursor.take(';')) {
      placingOf(head, reader);
    } else if (!readRedeclaration(reader, head)) {
      readGlobals(reader, head, from);
    }
  }
  return reader.unit;
}
