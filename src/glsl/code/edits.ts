import { cached } from '../../core/cached.ts';
import { groupBy } from '../../core/lists.ts';
import type { Span } from '../tokens.ts';
import type { ParsedCode } from './parse.ts';
import type { WrittenCode } from './preprocess.ts';

/** Text to put beside a token. Positions are those among the tokens with macros expanded. */
export interface Insertion {
  readonly at: number;
  readonly side: 'before' | 'after';
  readonly text: string;
}

/** A change to the code. Of two insertions, the second closes the brackets that the first opens. Outer ones come first. */
export type Edit =
  | { readonly replace: Span; readonly text: string }
  | { readonly insert: readonly [Insertion] | readonly [Insertion, Insertion] };

/** What becomes of one token. */
export interface Change {
  before: string;
  text: string | undefined;
  after: string;
}

function changeOf<K>(changes: Map<K, Change>, key: K): Change {
  const change = changes.get(key) ?? { before: '', text: undefined, after: '' };
  changes.set(key, change);
  return change;
}

function insert(change: Change, { side, text }: Insertion): void {
  change[side] = side === 'before' ? change.before + text : text + change.after;
}

/** The changes that edits make, by the position of the expanded token. */
export function changesOf(edits: readonly Edit[]): Map<number, Change> {
  const changes = new Map<number, Change>();
  for (const edit of edits) {
    if ('insert' in edit) for (const each of edit.insert) insert(changeOf(changes, each.at), each);
    else
      for (let at = edit.replace.from; at < edit.replace.to; at++)
        changeOf(changes, at).text = at === edit.replace.from ? edit.text : '';
  }
  return changes;
}

/** For each written token, its position and the directive that it is in. */
const placesIn = cached(({ tokens, directives }: WrittenCode) => {
  const lines = new Map(directives.flatMap((line) => line.map((token) => [token, line] as const)));
  return new Map(tokens.map((token, at) => [token.span, { at, directive: lines.get(token) }]));
});

/** The written tokens by the offsets at which they start and end. */
const edgesIn = cached(({ tokens }: WrittenCode) => {
  const spans = tokens.flatMap(({ span }) => span ?? []);
  return {
    before: new Map(spans.map((span) => [span.from, span])),
    after: new Map(spans.map((span) => [span.to, span])),
  };
});

/** Whether brackets around these written tokens would leave every directive and every argument of a macro whole. */
function canEnclose({ written }: ParsedCode, first: Span, last: Span): boolean {
  const [from, to] = [first, last].map((span) => placesIn(written).get(span));
  if (!from || !to || from.at > to.at || from.directive !== to.directive) return false;
  let depth = 0;
  for (const { text } of written.tokens.slice(from.at, to.at + 1)) {
    depth += Number(text === '(') - Number(text === ')');
    if (depth < 0 || text === '#' || (depth === 0 && text === ',')) return false;
  }
  return depth === 0;
}

/**
 * The same changes on the tokens as they were written, so that macros stay macros. Undefined if that cannot be done, as
 * when the uses of one macro need different changes.
 */
export function writtenChangesOf(code: ParsedCode, edits: readonly Edit[]): Map<Span, Change> | undefined {
  const { tokens, tested, macros } = code.expanded;
  const macroNames = new Set(macros.map(({ name }) => name));
  const texts = edits.flatMap((edit) => ('insert' in edit ? edit.insert.map(({ text }) => text) : edit.text));
  if (macroNames.size > 0 && texts.some((text) => text.match(/\w+/g)?.some((word) => macroNames.has(word))))
    return undefined;

  /** The written token beside which an insertion can stand without entering a macro's call. */
  const outside = ({ at, side }: Insertion): Span | undefined => {
    const { span, call } = tokens[at] ?? {};
    if (!call) return span;
    if (tokens[side === 'before' ? at - 1 : at + 1]?.call === call) return undefined;
    return edgesIn(code.written)[side].get(side === 'before' ? call.from : call.to);
  };

  const changes = new Map<Span, Change>();
  const inner: Edit[] = [];
  for (const edit of edits) {
    if ('insert' in edit && edit.insert.every(outside)) {
      for (const each of edit.insert) insert(changeOf(changes, outside(each)), each);
      continue;
    }
    const [first, last] = 'insert' in edit ? edit.insert.map(({ at }) => tokens[at]) : [];
    if (
      first &&
      last &&
      !(first.call && last.call && first.span && last.span && canEnclose(code, first.span, last.span))
    )
      return undefined;
    inner.push(edit);
  }

  const wanted = changesOf(inner);
  const copies = groupBy(wanted.size > 0 ? tokens.keys() : [], (at) => tokens[at]?.call && tokens[at].span);
  const inConditions = new Set(tested.map(({ span }) => span));
  const pastes = macros.some(({ body }) => body.some(({ text }) => text === '##'));
  const settled = new Set<Span>();
  for (const [at, change] of wanted) {
    const { span, call } = tokens[at] ?? {};
    if (!span || inConditions.has(span) || (call && pastes)) return undefined;
    if (settled.has(span)) continue;
    settled.add(span);
    const key = JSON.stringify(change);
    if (copies.get(span)?.some((other) => JSON.stringify(wanted.get(other)) !== key)) return undefined;
    const placed = changeOf(changes, span);
    Object.assign(placed, {
      before: placed.before + change.before,
      text: change.text,
      after: change.after + placed.after,
    });
  }
  return changes;
}
