import { FLOAT } from '../../core/types.ts';
import { FRAGMENT_OUTPUT } from '../../document/graphs.ts';
import { div } from '../../ir/operators.ts';
import type { NodeInfo } from '../analysis/info.ts';
import type { Compilation, Program } from '../compilation.ts';
import { effectsOf, type Effects } from '../lower/effects.ts';
import type { Lowering } from '../lower/lowering.ts';
import { drawSettings } from '../scene.ts';
import { colorOf, pictured } from './colors.ts';
import {
  feeds,
  sceneOf,
  settingOf,
  topNodeOf,
  variantOf,
  withUniform,
  type Host,
  type Setting,
  type Subject,
} from './hosts.ts';
import { liftValues } from './lift.ts';

/** One output drawn in place of the colour, on the draws of the programs that it feeds. */
export interface Picture {
  readonly compilation: Compilation;
  /** Those programs, with the effects that the picture gives them. */
  readonly hosts: readonly Host[];
  /** The uniform that a miniature takes: how many pixels of the real picture one of its own stands for. */
  readonly scale: string;
}

/** A value is shown as it is: nothing cuts it out or blends it. */
const PLAIN: Partial<Effects> = { discard: undefined, depth: undefined };

/** Stands in where the graph has no program to lend its draws. */
function sheetFor(info: NodeInfo, { analysis }: Setting): Host {
  const effects = effectsOf({ params: info.params, values: undefined, inlets: [] }, analysis, false);
  return { output: info, effects, fragment: new Set(), vertex: new Set() };
}

function onSheet({ compilation }: Setting, program: Program): Compilation {
  const draws = [{ program, index: null, ...drawSettings({ program: program.node }, program) }];
  return {
    ...compilation,
    programs: [program],
    complete: true,
    scene: { ...compilation.scene, draws },
    diagnostics: [],
  };
}

/** A miniature reads the real picture's uniforms, so what is measured in pixels is scaled to match them. */
function shrunk(lowering: Lowering): {
  lowering: Lowering;
  scale: string;
  changes: (effects: Effects) => Partial<Effects>;
} {
  const { lowering: own, name, value } = withUniform(lowering, 'miniatureScale', FLOAT);
  const builtins = { gl_FragCoord: `(gl_FragCoord * vec4(${name}, ${name}, 1.0, 1.0))` };
  return {
    lowering: { ...own, target: { ...own.target, builtins } },
    scale: name,
    changes: ({ declares = [], pointSize }) => ({
      declares: [...declares, value],
      pointSize: pointSize && div(pointSize, value),
    }),
  };
}

/** The picture of a node's output, or the reason why it has none. A node with no outputs shows what enters it. */
export function compilePicture(
  subject: Subject,
  id: string,
  port: string | null,
  miniature: boolean,
): Picture | string {
  const setting = settingOf(subject);
  const { analysis } = setting;
  const info = analysis.nodes.get(id);
  if (!info || info.failed) return 'No value, because of an error';
  const top = topNodeOf(analysis, info);
  if (top === null) return 'No value, because nothing runs this graph';

  const whole = info.entry.type === FRAGMENT_OUTPUT;
  const ports = info.outputs.length > 0 ? info.outputs : info.inputs;
  const value = (ports.find(({ name }) => name === port) ?? ports.find((each) => each.value))?.value;
  const [lifted] = value ? liftValues(analysis, info.graph, [pictured(value)]) : [];
  if (!lifted) return 'No value to show';
  const shown = whole ? {} : { ...PLAIN, color: colorOf(lifted) };
  const { lowering, scale, changes } = miniature
    ? shrunk(setting.lowering)
    : { lowering: setting.lowering, scale: '', changes: () => ({}) };
  const dress = (host: Host): Host => ({ ...host, effects: { ...host.effects, ...shown } });
  const variant = (host: Host): Program | null => variantOf(host, changes(host.effects), lowering);

  const fed = setting.hosts.filter((host) => feeds(top, host));
  const hosts = (fed.length > 0 ? fed : setting.hosts).map(dress);
  const compilation = sceneOf(
    setting,
    hosts.flatMap((host) => variant(host) ?? []),
    whole ? {} : { blend: 'none' },
  );
  if (compilation.scene.draws.length > 0) return { compilation, hosts, scale };
  const sheet = dress(sheetFor(info, setting));
  const program = whole ? null : variant(sheet);
  return program ? { compilation: onSheet(setting, program), hosts: [sheet], scale } : 'No draw shows it';
}
