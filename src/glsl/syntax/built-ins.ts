import { DESKTOP, EVERYWHERE, type Availability } from '../../core/dialect.ts';
import { samplerTraits } from '../../core/samplers.ts';
import { SAMPLER_TYPES } from '../../core/scene.ts';
import {
  arrayOf,
  BOOL,
  FLOAT,
  INT,
  structOf,
  VEC2,
  VEC4,
  vectorOf,
  type GlslType,
} from '../../core/types.ts';
import { own } from '../../core/values.ts';
import type { Stage } from '../../ir/expr.ts';
import { numbers } from '../constant.ts';
import { builtInOverloads } from './overloads.ts';
import type { Expression, Overload, Variable } from './tree.ts';

export interface BuiltInVariable extends Pick<
  Variable,
  'type' | 'storage' | 'location' | 'isConst' | 'constant'
> {
  /** Absent if both stages have it. */
  readonly stage?: Stage;
  readonly availability: Availability;
  readonly inGraphs: boolean;
}

const usual = (type: GlslType, storage: Variable['storage'], stage?: Stage): BuiltInVariable => ({
  type,
  storage,
  stage,
  availability: EVERYWHERE,
  inGraphs: true,
});

const rare = (availability: Availability, ...rest: Parameters<typeof usual>): BuiltInVariable => ({
  ...usual(...rest),
  availability,
  inGraphs: false,
});

/** Blockwire declares the outputs of a shader, after which no GLSL has these. */
const oldOutput = { ...usual(VEC4, 'out', 'fragment'), availability: {} };

const DEPTH_RANGE = structOf(
  'gl_DepthRangeParameters',
  ['near', 'far', 'diff'].map((name) => ({ name, type: FLOAT })),
);

const VARIABLES: Readonly<Record<string, BuiltInVariable>> = {
  gl_VertexID: usual(INT, 'builtin', 'vertex'),
  gl_InstanceID: usual(INT, 'builtin', 'vertex'),
  gl_Position: usual(VEC4, 'out', 'vertex'),
  gl_PointSize: usual(FLOAT, 'out', 'vertex'),
  gl_FragCoord: usual(VEC4, 'builtin', 'fragment'),
  gl_FrontFacing: usual(BOOL, 'builtin', 'fragment'),
  gl_PointCoord: usual(VEC2, 'builtin', 'fragment'),
  gl_FragDepth: usual(FLOAT, 'out', 'fragment'),
  gl_FragColor: oldOutput,
  gl_DepthRange: { ...usual(DEPTH_RANGE, 'builtin'), availability: { ...EVERYWHERE, until: 440 } },
  gl_ClipDistance: rare(DESKTOP, arrayOf(FLOAT, 8), 'out'),
  gl_CullDistance: rare({ since: 450 }, arrayOf(FLOAT, 8), 'out'),
  gl_PrimitiveID: rare(DESKTOP, INT, 'builtin', 'fragment'),
  gl_SampleID: rare({ since: 400 }, INT, 'builtin', 'fragment'),
  gl_NumSamples: rare({ since: 400, until: 440 }, INT, 'builtin', 'fragment'),
  gl_SamplePosition: rare({ since: 400 }, VEC2, 'builtin', 'fragment'),
  gl_SampleMaskIn: rare({ since: 400 }, arrayOf(INT, 1), 'builtin', 'fragment'),
  gl_SampleMask: rare({ since: 400 }, arrayOf(INT, 1), 'out', 'fragment'),
  gl_Layer: rare({ since: 430 }, INT, 'builtin', 'fragment'),
  gl_ViewportIndex: rare({ since: 430 }, INT, 'builtin', 'fragment'),
  gl_HelperInvocation: rare({ since: 450 }, BOOL, 'builtin', 'fragment'),
};

/** The limits that GLSL ES 3.00 names, each with the least that it guarantees. A driver has its own values. */
const LIMIT_CONSTANTS: Readonly<Record<string, number>> = {
  gl_MaxVertexAttribs: 16,
  gl_MaxVertexUniformVectors: 256,
  gl_MaxVertexOutputVectors: 16,
  gl_MaxFragmentInputVectors: 15,
  gl_MaxVertexTextureImageUnits: 16,
  gl_MaxCombinedTextureImageUnits: 32,
  gl_MaxTextureImageUnits: 16,
  gl_MaxFragmentUniformVectors: 224,
  gl_MaxDrawBuffers: 4,
  gl_MinProgramTexelOffset: -8,
  gl_MaxProgramTexelOffset: 7,
};

/** Those that GLSL 3.30 adds. */
const DESKTOP_LIMIT_CONSTANTS: Readonly<Record<string, number>> = {
  gl_MaxVertexUniformComponents: 1024,
  gl_MaxVertexOutputComponents: 64,
  gl_MaxFragmentInputComponents: 128,
  gl_MaxFragmentUniformComponents: 1024,
  gl_MaxVaryingComponents: 60,
  gl_MaxClipDistances: 8,
};

/** The name that GLSL ES 3.00 has for a built-in of an older version, an extension or Vulkan. */
export function modernName(name: string): string {
  return name
    .replace(/^(gl_Vertex|gl_Instance)Index$/, '$1ID')
    .replace(/^gl_FragDepthEXT$/, 'gl_FragDepth')
    .replace(/^texture(?:2D|3D|Cube)((?:Proj)?(?:Lod|Grad)?)(?:EXT|ARB)?$/, 'texture$1');
}

export function builtInVariable(name: string): BuiltInVariable | undefined {
  // Each element of gl_FragData is read as an output of its own.
  if (/^gl_FragData[0-7]$/.test(name)) return { ...oldOutput, location: Number(name.at(-1)) };
  const least = own(LIMIT_CONSTANTS, name) ?? own(DESKTOP_LIMIT_CONSTANTS, name);
  if (least === undefined) return own(VARIABLES, name);
  const availability = Object.hasOwn(DESKTOP_LIMIT_CONSTANTS, name)
    ? DESKTOP
    : /(Out|In)putVectors/.test(name)
      ? ({ es: true } as const)
      : { ...EVERYWHERE, since: name.endsWith('Vectors') ? 410 : 0 };
  return { ...rare(availability, INT, 'builtin'), isConst: true, constant: numbers('int', [least]) };
}

/** Whether it is a function of desktop GLSL that WebGL2 lacks. */
export function isLaterFunction(name: string): boolean {
  const overloads = builtInOverloads(name);
  return overloads.length > 0 && !overloads.some(({ availability }) => availability.es);
}

/**
 * A look-up in a sampler of a kind that no graph has, such as `sampler1D`. It can only stand in a function that is never
 * called, so its arguments are taken as they come.
 */
export function looseOverload(name: string, args: readonly Expression[]): Overload[] {
  const sampler = args[0]?.type;
  if (sampler?.kind !== 'opaque' || SAMPLER_TYPES.some((each) => each === sampler.name)) return [];
  if (!/^(texture|texel)/.test(name) || !sampler.name.includes('sampler')) return [];
  const { scalar, shadow } = samplerTraits(sampler.name);
  const axes = /1D|Buffer/.test(sampler.name) ? 1 : 2;
  const returns =
    name === 'textureSize'
      ? vectorOf('int', axes + Number(sampler.name.includes('Array')))
      : vectorOf(scalar, shadow && !name.includes('Gather') ? 1 : 4);
  const parameters = args.map(
    ({ type }) => ({ type, direction: 'in', isConstant: false, isGeneric: false }) as const,
  );
  return [{ returns, parameters, availability: DESKTOP, inGraphs: false }];
}
