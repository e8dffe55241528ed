// Names for values that have no label: for what they are or what they feed, never for their operator.
import type { GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { isMainOutput, type Origin } from '../analysis/origins.ts';
import { categoryOf } from '../define/categories.ts';
import type { Value } from '../optimise/values.ts';

/** The categories whose nodes are operators. Any other node is named for what it gives. */
const OPERATORS = /^(math|vector|logic|bits|matrix|data|flow|constant)\./;
/** Names of ports that say nothing of a value. */
const BLAND = /^([a-z]\d*|value|result|vector|matrix|array|when(True|False)|(element|column)\d+)$/;

/** What the result of a built-in function is. `%` stands for the name of its operand. */
const MEANINGS: Readonly<Record<string, string>> = {
  normalize: 'unit %',
  length: '% length',
  distance: 'dist',
  dot: 'projection',
  cross: 'perpendicular',
  reflect: 'reflected',
  refract: 'refracted',
  sin: 'wave',
  cos: 'wave',
  atan: 'angle',
  acos: 'angle',
  asin: 'angle',
  radians: 'angle',
  floor: 'cell',
  fract: '% fraction',
  mod: 'wrapped %',
  abs: '% magnitude',
  step: 'mask',
  smoothstep: 'mask',
  mix: 'blended',
  clamp: 'bounded %',
  min: 'nearest',
  max: 'largest',
  exp: 'falloff',
  texture: 'texel',
};

/** What the nodes of a category give. */
const KINDS: Readonly<Record<string, string>> = {
  noise: 'noise',
  shape: 'dist',
  light: 'light',
  color: 'color',
  uv: 'uv',
};

const letters = (text: string): string => text.replace(/[^A-Za-z]/g, '').toLowerCase();

/** The node's id, unless it says nothing, as `n12` does, or was made from its type, as `multiply6` is. */
function chosenId({ node: { id, entry, definition, caption } }: Origin): string | undefined {
  if (/^([^A-Za-z]*|(node|[a-z])[^A-Za-z]+)$/.test(id)) return undefined;
  const word = letters(id);
  const usual = [entry.type, entry.type.slice(entry.type.indexOf('.')), definition?.title ?? '', caption];
  return usual.some((each) => letters(each) === word) ? undefined : id;
}

function nameOfOutput(origin: Origin): string | undefined {
  const { node, port } = origin;
  const id = node.entry.label?.trim() || chosenId(origin);
  if (!isMainOutput(origin) && (id || !BLAND.test(port))) return id ? `${id} ${port}` : port;
  if (id || OPERATORS.test(node.entry.type)) return id;
  return node.entry.type.startsWith('texture.') ? 'texel' : node.caption.replace(/\(\)$/, '');
}

function ownName({ hint, origin, operation }: Value): string | undefined {
  return hint ?? (origin && operation.kind !== 'literal' ? nameOfOutput(origin) : undefined);
}

/** Whether the graph says what the value is, though it has no label. */
export function hasOwnName(value: Value): boolean {
  return ownName(value) !== undefined;
}

/** The parameter or the port that a value goes to. */
function nameOfDestination(value: Value): string | undefined {
  const { user, origin } = value;
  if (!user) return undefined;
  const { operation, owner, args } = user;
  if (operation.kind === 'write') return operation.output.label === 'gl_Position' ? 'position' : 'color';
  const port = origin && owner?.node.inlets.find(({ source }) => source === origin.node)?.port;
  if (port !== undefined && !BLAND.test(port)) return port;
  if (operation.kind !== 'call' || typeof operation.callee === 'string') return undefined;
  const parameter = operation.callee.parameters[args.indexOf(value)];
  return parameter?.kind === 'parameter' && !BLAND.test(parameter.name) ? parameter.name : undefined;
}

/** A word for what an expression is about: the name of the first variable in it. */
function subjectOf(value: Value, depth = 3): string {
  const { operation, label } = value;
  if (operation.kind === 'variable') return operation.text.replace(/^.*\.|^(gl|v)_/, '');
  if (operation.kind === 'parameter') return operation.name;
  const first = value.args.find(({ constant }) => !constant);
  return label ?? ownName(value) ?? (first && depth > 0 ? subjectOf(first, depth - 1) : '');
}

function meaningOf(value: Value): string | undefined {
  const { operation, args, type } = value;
  if (type.name === 'bool') return 'condition';
  if (operation.kind === 'call')
    return typeof operation.callee === 'string'
      ? own(MEANINGS, operation.callee)
      : `${operation.callee.name} value`;
  if (operation.kind === 'construct' && args.length === 1) return `% ${type.name}`;
  if (operation.kind === 'index') return '% element';
  if (operation.kind !== 'operator' || args.length < 2) return undefined;
  if (operation.symbol === '*' || operation.symbol === '/')
    return args.some((arg) => arg.type.kind === 'matrix') ? 'transformed %' : 'scaled %';
  return args.some(({ constant }) => constant) ? 'shifted %' : operation.symbol === '-' ? 'offset' : 'total';
}

function meaningWithSubject(value: Value): string | undefined {
  const meaning = meaningOf(value);
  return meaning?.includes('%') ? meaning.replace('%', () => subjectOf(value)).trim() : meaning;
}

function nameOfKind({ origin }: Value): string | undefined {
  return origin && isMainOutput(origin)
    ? own(KINDS, categoryOf(origin.node.entry.type)?.id ?? '')
    : undefined;
}

/** As a term of what uses it, or of the node that it is a part of. */
function nameAsTerm({ origin, owner, user }: Value): string | undefined {
  const whole = origin ? user && (user.label ?? ownName(user)) : owner && nameOfOutput(owner);
  return whole && `${whole} term`;
}

/** The ways to name a value, the best first. */
export const NAMINGS: readonly ((value: Value) => string | undefined)[] = [
  ownName,
  nameOfDestination,
  nameOfKind,
  meaningWithSubject,
  nameAsTerm,
];

/** The name of last resort. */
export function nameOfType(type: GlslType): string {
  if (type.kind === 'struct') return type.name.toLowerCase();
  return type.kind === 'array' ? 'elements' : type.kind === 'matrix' ? 'transform' : 'value';
}
