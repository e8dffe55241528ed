// The numbers that both programs of a round trip are drawn with, as commands for draw.c.
import { arrayOf, basicType } from '../../../src/core/types.ts';
import { meshGeometry } from '../../../src/scene/geometry.ts';
import { sourceValue } from '../../../src/scene/live.ts';

export const SIDE = 64;
export const PASSES = 3;

/** From 0 to 1, and the same for the same text. */
const noiseOf = (text) =>
  ([...text].reduce((hash, char) => Math.imul(hash ^ char.charCodeAt(0), 16777619), 2166136261) >>> 8) /
  2 ** 24;

/** Each scalar, vector and matrix inside a value, under the name that a driver gives it. */
function leavesOf(path, { type, dimensions, members }, value) {
  if (dimensions)
    return value.flatMap((element, at) => leavesOf(`${path}[${at}]`, { type, members }, element));
  if (members)
    return members.flatMap((member) => leavesOf(`${path}.${member.name}`, member, value[member.name]));
  return [{ name: path, type: basicType(type), numbers: [value].flat().map(Number) }];
}

/** The first pass has the graph's own values. The others move every number and flip bools, so that other branches run. */
function varied({ name, type, numbers }, pass) {
  return numbers.map((number, at) => {
    const noise = noiseOf(`${pass} ${at} ${name} ${pass}`);
    if (pass === 0) return number;
    if (type.scalar === 'bool') return pass === 1 ? 1 - number : Math.round(noise);
    if (type.scalar !== 'float') return pass < 2 ? number : Math.abs(number - 1);
    return number * (pass === 1 ? 0.4 + 0.4 * noise : 1.2 + 0.5 * noise) + (number === 0 ? 0.2 * noise : 0);
  });
}

export function uniformsOf(layout, pass) {
  const [program] = layout.programs;
  const time = [1.25, 0.4, 7.7][pass];
  const moment = {
    camera: layout.scene.camera,
    resolution: [SIDE, SIDE],
    pointer: [20 * pass, 30, pass % 2],
    time,
    frame: 3 + pass,
  };
  const fed = (path, member, { source, value }) => {
    const type =
      source && member.dimensions
        ? arrayOf(basicType(member.type), member.dimensions[0])
        : basicType(member.type);
    const leaves = leavesOf(path, member, source ? sourceValue(source, type, moment) : value);
    return leaves.map((leaf) => ({
      ...leaf,
      numbers: source || member.initializer ? leaf.numbers : varied(leaf, pass),
      initializer: member.initializer,
    }));
  };
  const contents = Object.assign({}, ...layout.buffers.map((buffer) => buffer.contents));
  return [
    ...program.uniforms.flatMap((uniform) => fed(uniform.name, uniform, uniform)),
    ...layout.blocks.flatMap(({ name, instance, members }) =>
      members.flatMap((member) =>
        fed(instance ? `${name}.${member.name}` : member.name, member, contents[name][member.name]),
      ),
    ),
    ...program.samplers.map(({ name }) => ({ name, numbers: [100 * noiseOf(name)] })),
  ];
}

/** The attributes, and the start of the draw command. */
export function verticesOf({ programs: [program], scene }) {
  const [draw] = scene.draws;
  const geometry = draw.mesh === 'none' ? draw : meshGeometry({ ...draw, segments: 8, indexed: false });
  const attributes = program.attributes.map(({ name, mesh, value }) => {
    const { numComponents, data } = geometry.attributes?.[mesh] ?? {};
    return { name, components: numComponents, numbers: data ? [...data] : [value ?? 0].flat() };
  });
  return {
    attributes,
    draw: `draw ${{ points: 0, lines: 1, triangles: 4 }[draw.primitive]} ${geometry.count}`,
  };
}

export const commandOf = ({ name, components, numbers }) =>
  `${components ? `stream ${name} ${components}` : `value ${name}`} ${numbers.length} ${numbers.join(' ')}`;
