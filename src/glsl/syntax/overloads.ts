import { DESKTOP, EVERYWHERE, NOWHERE, type Availability } from '../../core/dialect.ts';
import { samplerTraits } from '../../core/samplers.ts';
import { SAMPLER_TYPES } from '../../core/scene.ts';
import {
  arrayOf,
  basicType,
  matrixOf,
  opaque,
  vectorOf,
  type GlslType,
  type ScalarKind,
} from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { OPERATIONS } from '../../ir/operations.ts';
import type { Overload } from './tree.ts';
import { VOID } from './typing.ts';

/**
 * Signatures are written as in ir/operations.ts. Here D is a double or a vector of them, and `&` marks
 * an `out` parameter.
 */
interface Family {
  readonly signatures: readonly string[];
  readonly availability: Availability;
  /** A graph can hold a call of it, as nodes or as a Code node of one line. */
  readonly inGraphs: boolean;
}

const families = new Map<string, Family[]>();

function declare(
  names: string,
  availability: Availability,
  inGraphs: boolean,
  signatures: readonly string[],
): void {
  for (const name of names.split(' '))
    families.set(name, [...(families.get(name) ?? []), { signatures, availability, inGraphs }]);
}

const DOUBLES =
  /^(sqrt|inversesqrt|abs|sign|floor|trunc|round|ceil|fract|mod|min|max|clamp|mix|step|smoothstep|isnan|isinf|length|distance|dot|cross|normalize|faceforward|reflect|refract|lessThan|greaterThan|equal|notEqual)/;
const [V400, V450] = [{ since: 400 }, { since: 450 }];
const SIZES = [2, 3, 4];
const SHAPES = SIZES.flatMap((columns) => SIZES.map((rows) => [columns, rows] as const));
const withDoubles = (text: string): string =>
  text
    .replaceAll('F', 'D')
    .replaceAll('float', 'double')
    .replace(/\b(?=vec|mat)/g, 'd');

/** For floats everywhere, and for doubles where there are any. */
function declareForReals(name: string, signatures: readonly string[]): void {
  declare(name, EVERYWHERE, true, signatures);
  declare(name, V400, false, signatures.filter((text) => !/^[IUB]/.test(text)).map(withDoubles));
}

/** The signatures of a function for each sampler, from the names of its coordinate's and its texel's types. */
const forSamplers = (
  which: RegExp,
  make: (sampler: string, at: string, texel: string) => string[],
): string[] =>
  SAMPLER_TYPES.filter((sampler) => which.test(sampler)).flatMap((sampler) => {
    const { shape, scalar, shadow } = samplerTraits(sampler);
    const texel = vectorOf(scalar, 4).name;
    return make(sampler, `${shape === '2D' ? 'vec2' : 'vec3'}${shadow ? ' float' : ''}`, texel);
  });

const gather = (which: RegExp, offsets: string): string[] =>
  forSamplers(which, (sampler, at, texel) =>
    ['', ...(sampler.endsWith('Shadow') ? [] : [' int!'])].map(
      (last) => `${sampler} ${at}${offsets}${last} > ${texel}`,
    ),
  );

function declareAll(): void {
  for (const [name, { signatures, since }] of Object.entries(OPERATIONS)) {
    if (DOUBLES.test(name)) declareForReals(name, signatures);
    else declare(name, since ? { es: true, since } : EVERYWHERE, true, signatures);
  }
  declareForReals('modf', ['F F& > F']);
  declareForReals(
    'matrixCompMult',
    SHAPES.map(([c, r]) => `mat${c}x${r} mat${c}x${r} > mat${c}x${r}`),
  );
  declareForReals(
    'transpose',
    SHAPES.map(([c, r]) => `mat${c}x${r} > ${matrixOf(r, c).name}`),
  );
  declareForReals(
    'outerProduct',
    SHAPES.map(([c, r]) => `vec${r} vec${c} > mat${c}x${r}`),
  );
  declareForReals(
    'inverse',
    SIZES.map((size) => `mat${size} > mat${size}`),
  );
  declareForReals(
    'determinant',
    SIZES.map((size) => `mat${size} > float`),
  );

  declare('mix', V450, true, ['I I B > I', 'U U B > U', 'B B B > B']);
  declare('fma', V400, true, ['F F F > F']);
  declare('fma', V400, false, ['D D D > D']);
  declare('ldexp', V400, true, ['F I > F']);
  declare('ldexp', V400, false, ['D I > D']);
  declare('frexp', V400, false, ['F I& > F', 'D I& > D']);
  declare('bitfieldExtract', V400, true, ['I int int > I', 'U int int > U']);
  declare('bitfieldInsert', V400, true, ['I I int int > I', 'U U int int > U']);
  declare('bitfieldReverse', V400, true, ['I > I', 'U > U']);
  declare('bitCount findLSB findMSB', V400, true, ['I > I', 'U > I']);
  declare('uaddCarry usubBorrow', V400, false, ['U U U& > U']);
  declare('umulExtended', V400, false, ['U U U& U& > void']);
  declare('imulExtended', V400, false, ['I I I& I& > void']);
  declare('packUnorm4x8 packSnorm4x8', V400, true, ['vec4 > uint']);
  declare('unpackUnorm4x8 unpackSnorm4x8', V400, true, ['uint > vec4']);
  declare('packDouble2x32', V400, false, ['uvec2 > double']);
  declare('unpackDouble2x32', V400, false, ['double > uvec2']);
  declare('dFdxFine dFdyFine fwidthFine dFdxCoarse dFdyCoarse fwidthCoarse', V450, true, ['F > F']);
  declare('textureGather', V400, true, gather(/2D|Cube/, ''));
  declare('textureGatherOffset', V400, true, gather(/2D/, ' ivec2'));
  declare('textureGatherOffsets', V400, false, gather(/2D/, ' ivec2[4]!'));
  const levelOf = (sampler: string): string[] => [
    `${sampler} ${sampler.includes('2D') ? 'vec2' : 'vec3'} > vec2`,
  ];
  declare('textureQueryLod', V400, true, forSamplers(/./, levelOf));
  declare(
    'textureQueryLevels',
    { since: 430 },
    true,
    SAMPLER_TYPES.map((sampler) => `${sampler} > int`),
  );
  declare('textureOffset', { since: 430 }, false, ['sampler2DArrayShadow vec4 ivec2! > float']);
  declare('shadow2DLod', { ...DESKTOP, until: 410 }, false, ['sampler2DShadow vec3 float > vec4']);
  declare('texture', EVERYWHERE, false, ['samplerCubeShadow vec4 float > float']);
  declare('memoryBarrier', { since: 420 }, false, ['> void']);
  declare('shadow2D', { ...DESKTOP, until: 410 }, false, [
    'sampler2DShadow vec3 > vec4',
    'sampler2DShadow vec3 float > vec4',
  ]);
  declare('shadow2DProj', { ...DESKTOP, until: 410 }, false, ['sampler2DShadow vec4 > vec4']);
  for (const size of [1, ...SIZES])
    declare(`noise${size}`, { ...DESKTOP, until: 440 }, false, [`F > ${vectorOf('float', size).name}`]);
}

const GENERICS: Readonly<Record<string, ScalarKind>> = {
  F: 'float',
  D: 'double',
  I: 'int',
  U: 'uint',
  B: 'bool',
};
const VECTORS_ONLY = /^(lessThan|greaterThan|equal|notEqual|any|all|not)/;

function typeOf(word: string, size: number): GlslType {
  const [, name = '', length] = /^(\w+)(?:\[(\d)\])?/.exec(word) ?? [];
  const scalar = own(GENERICS, name);
  const type = scalar ? vectorOf(scalar, size) : (basicType(name) ?? (name === 'void' ? VOID : opaque(name)));
  return length ? arrayOf(type, Number(length)) : type;
}

function expand(name: string, signature: string, { availability, inGraphs }: Family): Overload[] {
  const words = signature.split(' ');
  const [given, result = ''] = [words.slice(0, -2), words.at(-1)];
  const isGeneric = (word: string): boolean => /^[A-Z]/.test(word);
  const overload = (size: number, staysScalar: boolean): Overload => ({
    returns: typeOf(result, size),
    parameters: given.map((word) => ({
      type: typeOf(word, staysScalar && word.endsWith('?') ? 1 : size),
      direction: word.endsWith('&') ? 'out' : 'in',
      isConstant: word.endsWith('!'),
      isGeneric: isGeneric(word),
    })),
    availability: size === 1 && VECTORS_ONLY.test(name) ? NOWHERE : availability,
    inGraphs,
  });
  if (!given.some(isGeneric)) return [overload(1, false)];
  const withScalars = signature.includes('?') ? SIZES.map((size) => overload(size, true)) : [];
  return [overload(1, false), ...withScalars, ...SIZES.map((size) => overload(size, false))];
}

const expanded = new Map<string, readonly Overload[]>();

/** Every overload that some dialect has of a built-in function. None if the name is not one's. */
export function builtInOverloads(name: string): readonly Overload[] {
  if (families.size === 0) declareAll();
  const known = expanded.get(name);
  const declared = families.get(name);
  if (known || !declared) return known ?? [];
  const overloads = declared.flatMap((family) =>
    family.signatures.flatMap((text) => expand(name, text, family)),
  );
  expanded.set(name, overloads);
  return overloads;
}

export function builtInNames(): string[] {
  if (families.size === 0) declareAll();
  return [...families.keys()];
}
