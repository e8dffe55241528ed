import type { GlslType } from '../../core/types.ts';
import { fitValue, type Value } from '../../core/values.ts';
import { portableName } from '../../core/namer.ts';

type Table = readonly (readonly [RegExp, number | readonly number[]])[];

/** Each is matched against the whole path in lower case, such as `lights.position`. The last matches anything. */
const FLOATS: Table = [
  [/shin|gloss|specularpower/, 32],
  [/gamma$/, 2.2],
  [/outer/, 0.82],
  [/cut_?off$/, 0.91],
  [/linear$/, 0.09],
  [/quadratic$/, 0.032],
  [/near/, 0.1],
  [/far/, 25],
  [/bias|epsilon/, 0.005],
  [/delta/, 1 / 60],
  [/rate$/, 60],
  [/height_?scale|ambient|threshold|density/, 0.1],
  [/width|height/, 256],
  [
    /constant|exposure|intensity|scale|alpha|opacity|ratio|aspect|speed|zoom|bright|contrast|strength|(^|\W|_)ao$/,
    1,
  ],
  [/point_?size/, 8],
  [/^/, 0.5],
];

const INTEGERS: Table = [
  [/step|iter|sample|octave|size|radius|level/, 4],
  [/index|mode|type|id$|offset/, 0],
  [/^/, 1],
];

const PAIRS: Table = [
  [/texel|pixel_?size|inv/, 1 / 256],
  [/offset|translat|shift|pan$/, 0],
  [/dir/, [1, 0]],
  [/scale|til|repeat/, 1],
  [/size|resolution|dim/, 256],
  [/^/, 0.5],
];

const TRIPLES: Table = [
  [/resolution/, [256, 256, 1, 1]],
  [/pos/, [1.2, 1.5, 2, 1]],
  [/(light|sun)\w*dir$|to_?light/, [0.3, 0.8, 0.5, 0]],
  [/dir/, [-0.3, -0.8, -0.5, 0]],
  [/offset|translat|shift|emiss|origin|cent(er|re)/, 0],
  [/ambient/, [0.15, 0.15, 0.15, 1]],
  [/light|sun|specular|scale|tint/, 1],
  [/fog|sky|back|bg/, [0.35, 0.45, 0.6, 1]],
  [/^/, [0.9, 0.55, 0.3, 1]],
];

/** Longer arrays are left at zero, which keeps the file short. */
const MOST_FILLED = 64;

/** A value that is likely to show something, judged by a uniform's name. Undefined where zero or the identity will do. */
export function visibleValue(path: string, type: GlslType, index = 0): Value | undefined {
  const name = path.toLowerCase();
  if (type.kind === 'opaque' || type.kind === 'matrix') return undefined;
  if (type.kind === 'struct') {
    const members = type.members.flatMap((member) => {
      const value = visibleValue(`${path}.${member.name}`, member.type, index);
      return value === undefined ? [] : [[portableName(member.name, 'member'), value] as const];
    });
    return members.length > 0 ? Object.fromEntries(members) : undefined;
  }
  if (type.kind === 'array') {
    const length = type.length ?? 0;
    if (length > MOST_FILLED || visibleValue(path, type.element) === undefined) return undefined;
    if (type.element.name === 'float' && /weight|kernel/.test(name))
      return Array.from({ length }, () => Number((1 / length).toFixed(4)));
    return Array.from({ length }, (_, at) => visibleValue(path, type.element, at) ?? 0);
  }
  if (type.scalar === 'bool') return fitValue(type, !/invert|revers|flip|debug|disable/.test(name));
  const table = type.scalar !== 'float' ? INTEGERS : ([FLOATS, PAIRS][type.size - 1] ?? TRIPLES);
  // A member's own name says more than its owner's, as in `light.ambient`.
  const [last = name] = name.split('.').slice(-1);
  const [, found] =
    table.slice(0, -1).find(([names]) => names.test(last)) ?? table.find(([names]) => names.test(name)) ?? [];
  if (index === 0 || type.size < 3 || typeof found !== 'object' || !last.includes('pos'))
    return fitValue(type, found);
  // The lights of an array stand round the mesh.
  const [x, z] = [Math.sin, Math.cos].map((wave) => Number((2.3 * wave(0.54 + index * 2.4)).toFixed(2)));
  return fitValue(type, [x, 1.5, z, 1]);
}
