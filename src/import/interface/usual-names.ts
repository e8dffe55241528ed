import type { AttributeId } from '../../core/scene.ts';
import { sourceFits, type SourceId } from '../../core/sources.ts';
import { isBasic, type GlslType } from '../../core/types.ts';

/** A name in lower case, without underscores and without a prefix such as `u_`, `a` or `in`. */
export function stemOf(name: string): string {
  return name
    .replace(/^_*(?:[uaivgfm]|in|vs|fs|attr|uni|osg|frag|vert|vertex)(?:_|(?=[A-Z]))/, '')
    .replaceAll('_', '')
    .toLowerCase();
}

const MATRIX = '(?:mat(?:rix)?)?';
const matrix = (names: string): RegExp => new RegExp(`^${MATRIX}(?:${names})${MATRIX}$`);

const SOURCE_NAMES: readonly (readonly [SourceId, RegExp])[] = [
  ['draw.model', matrix('m|model|world|objecttoworld|modeltoworld')],
  // The preview's model matrix is the identity until the user moves the draw.
  ['camera.view', matrix('v|view|camera|mv|modelview|worldview|worldtoview')],
  ['camera.projection', matrix('p|proj|projection|perspective')],
  [
    'camera.view-projection',
    matrix('m?vp|pvm?|wvp|(model|world)?viewproj(ection)?|proj(ection)?view(model)?'),
  ],
  ['draw.normal-matrix', matrix('n|normal')],
  ['camera.position', /^((view|viewer|cam|camera|eye)(world)?(pos|position)(ws)?|eye|camera)$/],
  ['time', /^((global|elapsed|current|total)?time(sec(onds)?)?|t|seconds|elapsed)$/],
  ['frame', /^frame(count|index|number)?$/],
  [
    'resolution',
    /^((screen|viewport|window|canvas)?res(olution)?|(screen|viewport|window|canvas)(size|dims?)?)$/,
  ],
  ['pointer', /^(mouse|pointer|cursor)(pos(ition)?)?$/],
  ['skeleton.pose', /bone|joint|skin/],
];

export function sourceFor(name: string, type: GlslType): SourceId | undefined {
  const stem = stemOf(name);
  return SOURCE_NAMES.find(([id, names]) => names.test(stem) && sourceFits(id, type))?.[0];
}

const MESH_NAMES: readonly (readonly [AttributeId | undefined, RegExp])[] = [
  [undefined, /bitangent|binormal|offset|instance|velocity/],
  ['joints', /joint|bone(id|ind)|skinind|blendind/],
  ['weights', /weight/],
  ['tangent', /tangent|^tan$/],
  ['normal', /norm|^(n|nor|nrm)$/],
  ['uv', /uv|(?<!ver)tex|^(st|tc)\d?$/],
  ['color', /col|tint/],
  ['position', /pos|vert|coord|^(p|xy|point|corner)$/],
];

/** The mesh attribute that a name usually stands for. */
export function meshFor(name: string, type: GlslType): AttributeId | undefined {
  if (!isBasic(type) || type.kind === 'matrix') return undefined;
  const stem = stemOf(name);
  const id = MESH_NAMES.find(([, names]) => names.test(stem))?.[0];
  return type.scalar === 'float' || id === 'joints' ? id : undefined;
}
