import type { Block } from '../../core/blocks.ts';
import { isError, note, quote, warning } from '../../core/diagnostics.ts';
import { attempt, Problem } from '../problem.ts';
import { atQualifier, type Qualifiers } from '../qualifiers.ts';
import { placeOf, problemAt, type Cursor, type Token } from '../tokens.ts';
import { askedBy, type Asked } from './layout-qualifiers.ts';
import { isType, readLengths } from './member-types.ts';
import { readBody, readName, skipSemicolonBeforeBrace } from './members.ts';
import type { Body, Scope } from './scope.ts';

/** What decides the layout of a block that does not say. */
export interface Setting {
  /** From `layout(…) uniform;` or `layout(…) buffer;`, whichever fits the block. */
  readonly defaults: Asked;
  /** Whether a block with no packing is known not to be `shared`, as in Vulkan and WebGL2. */
  readonly fixedByDefault: boolean;
}

/** A block as it was written. `block` is absent if `findings` or a struct's findings hold an error. */
export interface Declared {
  readonly name: Token;
  readonly body: Body;
  readonly findings: Problem[];
  readonly block?: Block;
}

function readInstance(
  cursor: Cursor,
  scope: Scope,
  findings: Problem[],
): Pick<Block, 'instance' | 'dimensions'> {
  const isName = (ahead: number): boolean => cursor.peek(ahead).kind === 'word';
  if (cursor.at(';') && isName(1) && !cursor.peek(1).startsLine && cursor.at(';', 2))
    scope.straySemicolon(cursor.next());
  // After a missing semicolon, the next word starts the next declaration.
  const endsHere = cursor.at(';', 1) || cursor.at('[', 1) || cursor.peek(1).startsLine;
  const startsOther = atQualifier(cursor) || isType(cursor.peek().text, scope);
  const hasName =
    isName(0) && (cursor.at(';', 1) || (endsHere && !(startsOther && cursor.peek().startsLine)));
  const instance = hasName ? readName(cursor, 'the name of the instance').text : null;
  const dimensions = hasName ? readLengths(cursor, scope, findings) : [];
  if (!cursor.take(';')) {
    if (!cursor.peek().startsLine && !atQualifier(cursor) && !isName(1)) throw cursor.unexpected('";"');
    scope.missingSemicolon(cursor.peek(-1));
  }
  return { instance, ...(dimensions.length > 0 && { dimensions }) };
}

function packingRemark(name: Token, packing: Block['packing'], isAssumed: boolean): Problem[] {
  const block = quote(name.text);
  if (isAssumed) {
    const message = `${block} has no layout qualifier and is taken as ${packing}, but desktop OpenGL would make it shared and choose its own offsets.`;
    return [
      new Problem(warning('implicit-layout', message, placeOf(name), `Write layout(${packing}) before it.`)),
    ];
  }
  if (packing !== 'shared' && packing !== 'packed') return [];
  const message = `${block} is ${packing}, so the driver chooses its offsets.`;
  return [new Problem(note('driver-layout', message, placeOf(name), 'Write std140 to fix them.'))];
}

/** Reads a `uniform` or `buffer` block from its name on. */
export function readBlock(cursor: Cursor, scope: Scope, qualifiers: Qualifiers, setting: Setting): Declared {
  const findings: Problem[] = [];
  const name = readName(cursor, "the block's name");
  const asked = askedBy(qualifiers, 'block', scope.constants, findings);
  if (asked.reference) scope.references.add(name.text);
  skipSemicolonBeforeBrace(cursor, scope);
  const body = readBody(cursor, scope, { name, isBlock: true, nesting: 0 });
  const instance = body.closed ? attempt(() => readInstance(cursor, scope, findings)) : { instance: null };
  if (instance instanceof Problem) return { name, body, findings: [...findings, instance] };

  const storage = asked.pushConstant ? 'push_constant' : qualifiers.storage?.text === 'buffer' && 'buffer';
  // Push constants are std430 whatever the default for uniform blocks is.
  const given = asked.packing ?? (asked.pushConstant ? 'std430' : setting.defaults.packing);
  const packing = given ?? (storage ? 'std430' : 'std140');
  if (packing === 'scalar') {
    const message = `${quote(name.text)} has the scalar layout of GL_EXT_scalar_block_layout, and Blockwire lays out only std140 and std430.`;
    return { name, body, findings: [...findings, problemAt(name, 'unsupported-layout', message)] };
  }
  if (!body.sound || findings.some(({ diagnostic }) => isError(diagnostic))) return { name, body, findings };

  const { align, set } = asked;
  const block: Block = {
    name: name.text,
    ...instance,
    packing,
    binding: asked.binding ?? null,
    members: align === undefined ? body.members : body.members.map((member) => ({ align, ...member })),
    ...((asked.rowMajor ?? setting.defaults.rowMajor) && { rowMajor: true }),
    ...(set !== undefined && { set }),
    ...(storage && { storage }),
  };
  findings.push(...packingRemark(name, packing, !given && !setting.fixedByDefault));
  if (!asked.packing && !asked.pushConstant && block.members.some((member) => member.align !== undefined)) {
    const message = `align is applied as the specification says, but glslang ignores it in a block that does not itself say ${packing}.`;
    findings.push(
      new Problem(warning('implicit-align', message, placeOf(name), `Write layout(${packing}) before it.`)),
    );
  }
  return { name, body, findings, block };
}
