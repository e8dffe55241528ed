import type { Block } from '../core/blocks.ts';
import type { Member } from '../core/types.ts';
import { driverDecides, endlessArray, layoutBlock, roundUp } from './tree.ts';

export interface Optimized {
  /** The block that was given, if no smaller order was found. */
  readonly block: Block;
  /** Bytes to allocate. For a block that ends in a runtime-sized array, the bytes before that array. */
  readonly before: number;
  readonly after: number;
  /** False where the search gave up before it had ruled out every smaller order. */
  readonly proven: boolean;
}

interface SizedMember {
  readonly member: Member;
  readonly size: number;
  readonly align: number;
}

/** Steps of the exhaustive search, which keep it to about a tenth of a second. */
const SEARCH_STEPS = 300_000;
const SEARCH_DEPTH = 1000;
/** The longest run of small members that is tried in the tail of a vec3 or dvec3. */
const FILLERS = 3;

function place(end: number, { member, size, align }: SizedMember): number {
  return end > (member.offset ?? end) ? Infinity : roundUp(member.offset ?? end, align) + size;
}

/** Members that are interchangeable: alike in alignment and in size up to a multiple of `period`. */
function kindsOf(items: readonly SizedMember[], period: number): SizedMember[][] {
  const kinds = new Map<string, SizedMember[]>();
  for (const item of items) {
    const key = `${item.align} ${item.size % period}`;
    const kind = kinds.get(key);
    if (kind) kind.push(item);
    else kinds.set(key, [item]);
  }
  return [...kinds.values()];
}

/** Each member of alignment `level` or more takes whole multiples of it, and a smaller one fills one tail at most. */
function lowerBound(items: readonly SizedMember[], unit: number): number {
  let bound = items.reduce((sum, { size }) => sum + size, 0);
  for (let level = 8; level <= unit; level *= 2) {
    const tailOf = ({ size, align }: SizedMember): number =>
      align >= level ? roundUp(size, level) - size : 0;
    const tail = items.reduce((longest, item) => Math.max(longest, tailOf(item)), 0);
    const bytesOf = (item: SizedMember): number =>
      item.align >= level
        ? item.size + tailOf(item)
        : item.size - (item.align <= tail ? Math.min(item.size, tail) : 0);
    bound = Math.max(
      bound,
      items.reduce((sum, item) => sum + bytesOf(item), 0),
    );
  }
  return roundUp(bound, unit);
}

/** The shortest run of members from `stacks` that leads from `end` to a multiple of `align` with no gap. Takes them. */
function takeFillers(
  stacks: readonly SizedMember[][],
  end: number,
  align: number,
  most: number,
): SizedMember[] | undefined {
  if (end % align === 0) return [];
  for (const stack of most > 0 ? stacks : []) {
    const item = stack.at(-1);
    if (!item || item.align >= align || end % item.align !== 0 || item.size % align === 0) continue;
    stack.pop();
    const rest = takeFillers(stacks, end + item.size, align, most - 1);
    if (rest) return [item, ...rest];
    stack.push(item);
  }
  return undefined;
}

/** Widest alignment first, with small members in the tails of those that leave one. */
function greedyOrder(items: readonly SizedMember[], period: number): SizedMember[] {
  const stacks = kindsOf(items.toReversed(), period);
  const runs = new Map<SizedMember, SizedMember[]>();
  const used = new Set<SizedMember>();
  const ragged = items.filter(({ size, align }) => size % align !== 0).sort((a, b) => a.align - b.align);
  const small = stacks.filter(([item]) => item && item.size % item.align === 0);
  for (let most = 1; most <= FILLERS; most++) {
    const unfitting = new Set<string>();
    for (const item of ragged) {
      const kind = `${item.align} ${item.size % item.align}`;
      if (runs.has(item) || unfitting.has(kind)) continue;
      const fillers = takeFillers(small, item.size, item.align, most);
      if (fillers) runs.set(item, [item, ...fillers]);
      else unfitting.add(kind);
      for (const filler of fillers ?? []) used.add(filler);
    }
  }
  const isOpen = (item: SizedMember): number => Number(item.size % item.align !== 0 && !runs.has(item));
  return items
    .filter((item) => !used.has(item))
    .sort((a, b) => b.align - a.align || isOpen(a) - isOpen(b))
    .flatMap((item) => runs.get(item) ?? [item]);
}

/** Puts each of the free members into the first gap before a pinned member that has room for it. */
function aroundPinned(free: readonly SizedMember[], pinned: readonly SizedMember[]): SizedMember[] {
  const order: SizedMember[] = [];
  const waiting = new Set(free);
  let end = 0;
  let steps = SEARCH_STEPS;
  for (const pin of pinned) {
    for (const item of waiting) {
      if (steps-- < 0) break;
      if (place(place(end, item), pin) === Infinity) continue;
      end = place(end, item);
      order.push(item);
      waiting.delete(item);
    }
    end = place(end, pin);
    order.push(pin);
  }
  return [...order, ...waiting];
}

/**
 * Tries every order of kinds for one that ends before `bestSize`. Of two ways to place the same members, the one
 * that ends sooner is never worse, so each set of placed members is followed up only when it improves.
 */
function search(
  kinds: readonly SizedMember[][],
  unit: number,
  bestSize: number,
  bound: number,
): { order?: SizedMember[]; proven: boolean } {
  const taken = kinds.map(() => 0);
  const earliestEnd = new Map<string, number>();
  const path: SizedMember[] = [];
  let order: SizedMember[] | undefined;
  let steps = SEARCH_STEPS;
  const visit = (end: number, bytesLeft: number): void => {
    if (roundUp(end + bytesLeft, unit) >= bestSize || bestSize <= bound) return;
    if (bytesLeft === 0) {
      [order, bestSize] = [[...path], roundUp(end, unit)];
      return;
    }
    const key = taken.join();
    if ((earliestEnd.get(key) ?? Infinity) <= end || (steps -= kinds.length) < 0) return;
    earliestEnd.set(key, end);
    kinds.forEach((kind, index) => {
      const position = taken[index] ?? 0;
      const item = kind[position];
      if (!item || steps < 0) return;
      taken[index] = position + 1;
      path.push(item);
      visit(place(end, item), bytesLeft - item.size);
      path.pop();
      taken[index] = position;
    });
  };
  visit(
    0,
    kinds.flat().reduce((sum, { size }) => sum + size, 0),
  );
  return { order, proven: steps >= 0 || bestSize <= bound };
}

/**
 * The order of a block's members that takes the fewest bytes. Structs keep their own order, members with an
 * explicit offset keep that offset, and a runtime-sized array stays last.
 */
export function optimizeBlock(block: Block): Optimized {
  const { root } = layoutBlock(block);
  const endless = endlessArray(root);
  const before = endless?.offset ?? root.size;
  const unchanged = { block, before, after: before, proven: true };
  const fixed = endless ? block.members.slice(0, -1) : block.members;
  const rest = block.members.slice(fixed.length);
  if (driverDecides(block) || rest[0]?.offset !== undefined) return unchanged;

  const items = root.members.flatMap(({ layout, align }, index): SizedMember[] => {
    const member = fixed[index];
    return member ? [{ member, size: layout.size, align }] : [];
  });
  const unit = endless?.align ?? root.align;
  const period = items.reduce((widest, { align }) => Math.max(widest, align), unit);
  const free = items.filter(({ member }) => member.offset === undefined);
  const pinned = items
    .filter(({ member }) => member.offset !== undefined)
    .sort((a, b) => (a.member.offset ?? 0) - (b.member.offset ?? 0));
  const sizeOf = (order: readonly SizedMember[]): number => roundUp(order.reduce(place, 0), unit);
  const pinnedEnd = sizeOf(pinned.slice(-1));
  const bound = Math.max(lowerBound(items, unit), pinnedEnd);

  let order = aroundPinned(greedyOrder(free, period), pinned);
  const bestSize = Math.min(before, sizeOf(order));
  let proven = bestSize <= bound;
  if (!proven && items.length <= SEARCH_DEPTH) {
    // Whether a member fits before a pinned one depends on its whole size. Pinned members keep their order.
    const kinds = pinned.length > 0 ? [pinned, ...kindsOf(free, Infinity)] : kindsOf(order, period);
    const found = search(kinds, unit, bestSize, bound);
    [order, proven] = [found.order ?? order, found.proven];
  }
  if (sizeOf(order) >= before) return { ...unchanged, proven };
  const members = [...order.map(({ member }) => member), ...rest];
  return { block: { ...block, members }, before, after: sizeOf(order), proven };
}
