import { componentsOf } from '../../ir/access.ts';
import { broadcast, literal, shapeOf, vec4 } from '../../ir/construct.ts';
import type { Expr } from '../../ir/expr.ts';
import type { Analysis, NodeInfo } from '../analysis/analyze.ts';
import type { Statement } from '../print/functions.ts';
import { FULL_SCREEN_POSITION } from './full-screen.ts';

export const VERTEX_OUTPUT = 'output.vertex';
export const FRAGMENT_OUTPUT = 'output.fragment';

/** What a program's two output nodes ask for. */
export interface Effects {
  readonly vertexNode: NodeInfo | undefined;
  readonly position: Expr;
  readonly pointSize: Expr | undefined;
  readonly color: Expr;
  readonly depth: Expr | undefined;
  readonly depthCondition: string;
  readonly discard: Expr | undefined;
  /** Globals for the fragment stage to declare, whether its values read them or not. */
  readonly declares?: readonly Expr[];
}

function inputOf(node: NodeInfo | undefined, port: string): Expr | undefined {
  return node?.inputs.find(({ name }) => name === port)?.value;
}

/** `points` says that a draw makes points of it. Their size is undefined unless it is written. */
export function effectsOf(output: NodeInfo, { nodes }: Analysis, points: boolean): Effects {
  const link = inputOf(output, 'vertex');
  const vertexNode = link?.kind === 'variable' ? nodes.get(link.text) : undefined;
  const color = inputOf(output, 'color') ?? literal('float', 1);
  const discard = inputOf(output, 'discard');
  const typedIn = !output.inlets.some(({ port }) => port === 'color');
  const rgb = shapeOf(color).size === 4 ? undefined : broadcast(color, 3);
  // A typed-in colour reads best as one list of four numbers.
  const channels = rgb && (typedIn ? componentsOf(rgb) : [rgb]);
  return {
    vertexNode,
    position: inputOf(vertexNode, 'position') ?? FULL_SCREEN_POSITION,
    pointSize: inputOf(vertexNode, 'pointSize') ?? (points && vertexNode ? literal('float', 1) : undefined),
    color: channels ? vec4(...channels, 1) : color,
    depth: inputOf(output, 'depth'),
    depthCondition: String(output.params.depthCondition),
    discard: discard?.kind === 'literal' && discard.value === false ? undefined : discard,
  };
}

export function assign(name: string, value: Expr | undefined, node: string): Statement[] {
  return value ? [{ value, node, write: (code) => `${name} = ${code};` }] : [];
}
