import { error, type Diagnostic } from '../../core/diagnostics.ts';
import type { Crossing, Expr, Global } from '../../ir/expr.ts';
import { DEFAULT_INSTANCES, type DeclaredInterface } from '../analysis/declared.ts';
import type { Namer } from '../../core/namer.ts';
import type { Lowering } from './lowering.ts';
import type { Usage } from './usage.ts';
import { InterfaceBuilder } from './varyings.ts';

/** The block that takes vertex-only values wired straight into the fragment stage. */
const CARRIER = 'VS_OUT';

const CARRIED_BUILTINS: Readonly<Record<string, string>> = {
  gl_VertexID: 'vertexId',
  gl_InstanceID: 'instanceId',
};

/** A vertex-only global that the fragment stage reads. */
interface Carried {
  /** Tells it from every other: a declared attribute may have the name of one of the library's. */
  readonly key: string;
  readonly preferredName: string;
}

/** Undefined for a global that needs no carrying. */
function asCarried(global: Global): Carried | undefined {
  const carried = (name: string, preferredName = name): Carried => ({
    key: `${global.kind}:${name}`,
    preferredName,
  });
  if (global.kind === 'attribute') return carried(global.id);
  if (global.kind === 'declared' && global.ref.kind === 'attributes') return carried(global.ref.name);
  if (global.kind !== 'builtin' || global.stage !== 'vertex') return undefined;
  return carried(global.name, CARRIED_BUILTINS[global.name] ?? 'value');
}

export interface Crossings {
  readonly builders: readonly InterfaceBuilder[];
  /** How the fragment stage reads a global that comes from the vertex stage; undefined for any other. */
  readonly read: (global: Global) => Expr | undefined;
  readonly diagnostics: readonly Diagnostic[];
}

/** Finds all that a program's fragment stage needs of its vertex stage, and gives each value a varying. */
export function lowerCrossings(
  fragment: Usage,
  vertexValue: (global: Global, expr: Expr) => Expr,
  position: Expr,
  namer: Namer,
  { analysis, target }: Lowering,
): Crossings {
  const { interfaces, structs } = analysis.declarations.lists;
  const diagnostics: Diagnostic[] = [];
  const nodeOf = (expr: Expr): string => analysis.origins.get(expr)?.node.id ?? '';
  const used = new Map<string, { crossing: Crossing; node: string }>();
  for (const { global, expr } of fragment.globals) {
    if (global.kind !== 'varying') continue;
    const { block } = global.crossing;
    const first = used.get(block) ?? { crossing: global.crossing, node: nodeOf(expr) };
    used.set(block, first);
    if (first.crossing !== global.crossing && diagnostics.length === 0) {
      const message = `One program reads ${block} from two Interface Block nodes, but a shader can declare it only once.`;
      diagnostics.push(
        error(
          'duplicate-interface',
          message,
          { node: nodeOf(expr) },
          'Use one node, or declare a second interface block.',
        ),
      );
    }
  }

  const builders = new Map<string, InterfaceBuilder>();
  const open = (
    block: Pick<DeclaredInterface, 'name' | 'plain' | 'instances' | 'members'>,
  ): InterfaceBuilder => {
    const builder = new InterfaceBuilder(
      block,
      [...block.members.map(({ name }) => name), ...structs.keys()],
      namer,
      target,
      position,
    );
    builders.set(block.name, builder);
    return builder;
  };
  const crossed = new Map<string, Expr[]>();
  for (const block of interfaces.values()) {
    const { crossing, node = '' } = used.get(block.name) ?? {};
    if (!crossing) continue;
    const builder = open(block);
    const values = block.members.flatMap(({ name, interpolation, location }, at) => {
      const value = crossing.values[at];
      return value ? [builder.cross(name, value, interpolation, node, location)] : [];
    });
    crossed.set(block.name, values);
  }

  let carrier = builders.get(CARRIER);
  const carried = new Map<string, Expr>();
  for (const { global, expr } of fragment.globals) {
    const wanted = asCarried(global);
    if (!wanted || carried.has(wanted.key)) continue;
    const declared = interfaces.get(CARRIER);
    carrier ??= open(
      declared?.errors.length === 0
        ? { ...declared, members: [] }
        : {
            name: namer.claim(CARRIER),
            instances: {
              vertex: namer.claim(DEFAULT_INSTANCES.vertex),
              fragment: namer.claim(DEFAULT_INSTANCES.fragment),
            },
            members: [],
          },
    );
    carried.set(
      wanted.key,
      carrier.carry(wanted.preferredName, vertexValue(global, expr), 'smooth', nodeOf(expr)),
    );
  }

  const read = (global: Global): Expr | undefined =>
    global.kind === 'varying'
      ? crossed.get(global.crossing.block)?.[global.member]
      : carried.get(asCarried(global)?.key ?? '');
  return { builders: [...builders.values()], read, diagnostics };
}
