// Global code motion: each value goes to the innermost block around its uses, and then out of every loop that does not
// change it. What an author wrote as a statement, and what has an effect or takes a derivative, stays where it is.
import { blocksOf, hasPhis, isNamedConstant, type Block, type Value } from './values.ts';

/** How deep the sides of Selects may nest. Drivers limit the nesting of statements. */
const DEEPEST = 48;

function commonBlock(a: Block, b: Block): Block {
  while (a !== b) {
    const parent = (a.depth > b.depth ? a : b).parent;
    if (!parent) throw new TypeError('Two blocks are not of one function.');
    if (a.depth > b.depth) a = parent;
    else b = parent;
  }
  return a;
}

const isPinned = ({ statement, traits }: Value): boolean =>
  statement !== undefined || traits.derivatives || traits.effects;

/** Whether it is a part of an expression, unless it is used twice. */
function isExpression({ operation, label, hint }: Value): boolean {
  if (label !== undefined || hint !== undefined) return false;
  return operation.kind === 'call'
    ? operation.outs.length === 0
    : !['loop', 'branch', 'replace'].includes(operation.kind);
}

/** Whether a value from outside a block, which only that block needs, may be computed in it. */
function mayEnter(value: Value, { kind, owner, depth }: Block): boolean {
  const { statement, traits, operation } = value;
  if (kind === 'operand' && depth > DEEPEST) return false;
  if (statement !== undefined) {
    const outer = owner?.statement ?? Infinity;
    if (isNamedConstant(value)) return outer < statement;
    return isExpression(value) ? kind !== 'loop' : kind === 'operand' && outer <= statement;
  }
  if (isPinned(value)) return kind === 'operand' && !traits.derivatives && isExpression(value);
  if (kind === 'loop') return value.constant && isExpression(value);
  // These would turn a ?: into an `if` and save nothing.
  const isSlight = value.constant || operation.kind === 'select' || value.owner === owner?.owner;
  return kind === 'arm' || isExpression(value) || !isSlight;
}

function blockFor(value: Value, usedIn: Block): Block {
  if (value.cheap || !usedIn.parent) return usedIn;
  const limit = isPinned(value) && !isNamedConstant(value) ? value.home : value.bound;
  let chosen = usedIn;
  for (let block = usedIn; block !== limit && block.parent; block = block.parent)
    if (!mayEnter(value, block)) chosen = block.parent;
  return chosen;
}

function addUse(value: Value, block: Block, user: Value | undefined, count = 1): void {
  value.usedIn = value.usedIn ? commonBlock(value.usedIn, block) : block;
  value.uses += count;
  value.user = user;
}

/** Gives each value its block and counts its uses. `values` stand after their operands. Gives those that are used. */
export function place(values: readonly Value[], root: Block, results: readonly Value[]): Value[] {
  const required = new Set(root.effects);
  const placed: Value[] = [];
  for (const result of results) addUse(result, root, undefined);
  for (const value of values.toReversed()) {
    const { operation, usedIn } = value;
    if (!usedIn && !required.has(value)) continue;
    placed.push(value);
    const block = (value.block = usedIn ? blockFor(value, usedIn) : value.home);
    for (const arg of value.args) addUse(arg, block, value, value.cheap ? value.uses : 1);
    if (!hasPhis(operation)) continue;
    const inner = blocksOf(value);
    for (const each of inner) {
      Object.assign(each, { owner: value, parent: block, depth: block.depth + 1 });
      for (const effect of each.effects) required.add(effect);
    }
    const sides = operation.kind === 'loop' ? [block, ...inner] : inner;
    for (const { inputs } of operation.phis)
      for (const [side, input] of inputs.entries()) addUse(input, sides[side] ?? block, value);
  }
  return placed.reverse();
}
