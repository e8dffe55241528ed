import { cached } from '../../core/cached.ts';
import type { DeclarationRef } from '../../core/diagnostics.ts';
import { groupBy } from '../../core/lists.ts';
import { FLOAT } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { componentsOf } from '../../ir/access.ts';
import { broadcast, literal, shapeOf, vec4 } from '../../ir/construct.ts';
import { globalExpr, type Expr } from '../../ir/expr.ts';
import type { Analysis } from '../analysis/analyze.ts';
import type { NodeInfo } from '../analysis/info.ts';
import type { Declaration } from '../analysis/declared.ts';
import { isColorOutputs } from '../define/color-outputs.ts';
import { FULL_SCREEN_POSITION } from './full-screen.ts';

/** An `out` variable of the fragment stage. */
export interface Written {
  readonly name: string;
  readonly location: number;
  readonly value: Expr;
}

/** What a program's two output nodes ask for. */
export interface Effects {
  readonly vertexNode: NodeInfo | undefined;
  readonly position: Expr;
  readonly pointSize: Expr | undefined;
  readonly color: Expr;
  /** The outputs that the node names. With none, `color` goes to a `fragColor`. */
  readonly outputs?: readonly Written[];
  readonly depth: Expr | undefined;
  readonly depthCondition: string;
  readonly discard: Expr | undefined;
  /** Globals for the fragment stage to declare, whether its values read them or not. */
  readonly declares?: readonly Expr[];
}

/** As much of a Fragment Output as its effects follow from. */
type Output = Pick<NodeInfo, 'params' | 'values' | 'inlets'>;

function inputOf(node: Output | undefined, port: string): Expr | undefined {
  return own(node?.values, port);
}

/** A read of each declaration that is to be kept. */
const keptReads = cached(({ nodes, declarations: { lists } }: Analysis): readonly Expr[] => {
  const kept = <T extends Declaration>(list: ReadonlyMap<string, T>): T[] =>
    [...list.values()].filter(({ keep, errors, layoutOnly }) => keep && errors.length === 0 && !layoutOnly);
  const read = (ref: DeclarationRef): Expr => globalExpr({ kind: 'declared', ref }, FLOAT);
  const interfaces = kept(lists.interfaces);
  const viewers = groupBy(interfaces.length > 0 ? nodes.values() : [], ({ declaration }) =>
    declaration?.kind === 'interfaces' ? declaration.name : undefined,
  );
  return [
    ...(['blocks', 'uniforms', 'textures'] as const).flatMap((kind) =>
      kept<Declaration>(lists[kind]).map(({ name }) => read({ kind, name })),
    ),
    ...interfaces.flatMap(({ name }) => {
      const shown = viewers.get(name) ?? [];
      // Of several nodes, only the wires can tell which is this program's.
      return (shown.length === 1 && !shown[0]?.failed && shown[0]?.outputs[0]?.value) || [];
    }),
  ];
});

/** `points` says that a draw makes points of it. Their size is undefined unless it is written. */
export function effectsOf(output: Output, analysis: Analysis, points: boolean): Effects {
  const { nodes } = analysis;
  const named = isColorOutputs(output.params.outputs) ? output.params.outputs : [];
  const link = inputOf(output, 'vertex');
  const vertexNode = link?.kind === 'variable' ? nodes.get(link.text) : undefined;
  const color = inputOf(output, 'color') ?? literal('float', 1);
  const discard = inputOf(output, 'discard');
  const typedIn = !output.inlets.some(({ port }) => port === 'color');
  const rgb =
    shapeOf(color).size === 4 || (named[0] && named[0].type.name !== 'vec4')
      ? undefined
      : broadcast(color, 3);
  // A typed-in colour reads best as one list of four numbers.
  const channels = rgb && (typedIn ? componentsOf(rgb) : [rgb]);
  const first = channels ? vec4(...channels, 1) : color;
  return {
    vertexNode,
    position: inputOf(vertexNode, 'position') ?? FULL_SCREEN_POSITION,
    pointSize: inputOf(vertexNode, 'pointSize') ?? (points && vertexNode ? literal('float', 1) : undefined),
    color: first,
    outputs: named.map(({ name, location, port }, at) => ({
      name,
      location,
      value: (at > 0 && inputOf(output, port)) || first,
    })),
    declares: keptReads(analysis),
    depth: inputOf(output, 'depth'),
    depthCondition: String(output.params.depthCondition),
    discard: discard?.kind === 'literal' && discard.value === false ? undefined : discard,
  };
}
