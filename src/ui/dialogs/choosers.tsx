import { useMemo, type ReactElement } from 'react';
import { headingOf } from '../../arrange/geometry.ts';
import type { NodeInfo } from '../../compiler/analysis/info.ts';
import { portLabel } from '../../compiler/define/ports.ts';
import { aType } from '../../core/types.ts';
import { parseGraphKey } from '../../document/graphs.ts';
import type { Wire } from '../../document/wires.ts';
import { setInput } from '../../editor/commands/graph.ts';
import { edit, editor, loneNode, shownNodes } from '../../editor/store.ts';
import { wireCheckerFor, wired } from '../../editor/wiring.ts';
import { ACTION_GROUPS, ACTIONS } from '../actions/table.ts';
import { goToNode } from '../graph/navigation.ts';
import { keyLabel } from '../keys.ts';
import { Chooser, type Choice } from './Chooser.tsx';

const asItIs = (choice: Choice): Choice => choice;

export function Commands(): ReactElement {
  const state = editor.getState();
  const choices = Object.entries(ACTION_GROUPS).flatMap(([group, actions]) =>
    Object.values(actions)
      .filter((action) => action !== ACTIONS.commands)
      .map(({ title, keys, enabled, run }) => ({
        title,
        also: group,
        detail: keys?.[0] && <kbd>{keyLabel(keys[0])}</kbd>,
        run: (enabled?.(state) ?? true) ? () => run() : undefined,
      })),
  );
  return <Chooser title="Search commands" choices={choices} complete={asItIs} />;
}

export function FindNode(): ReactElement {
  const choices = useMemo(
    () =>
      [...editor.getState().analysis.nodes.values()].map((info) => ({
        title: headingOf(info),
        also: `${info.id} ${info.definition?.title ?? ''} ${info.caption}`,
        detail: `${info.id}${info.graph && `, in ${parseGraphKey(info.graph).owner}`}`,
        run: () => goToNode(info.id),
      })),
    [],
  );
  return <Chooser title="Find a node by its name or kind" choices={choices} complete={asItIs} />;
}

interface WireCandidate {
  readonly title: string;
  readonly wire: Wire;
  readonly made: boolean;
}

/** Every wire that the selected node has or could have, for wiring without a mouse. */
function wireCandidates(node: NodeInfo, others: readonly NodeInfo[]): WireCandidate[] {
  const nameOf = (info: NodeInfo): string => (info.entry.label ? info.entry.label : info.id);
  const between = (source: NodeInfo, target: NodeInfo): WireCandidate[] =>
    source.outputs.flatMap((output) =>
      target.inputs.map((input) => {
        const made = target.inlets.some(
          ({ port, from }) => port === input.name && from.node === source.id && from.port === output.name,
        );
        const ends = `${nameOf(source)}.${portLabel(output.name, output.spec)} → ${nameOf(target)}.${portLabel(input.name, input.spec)}`;
        return {
          title: made ? `Remove ${ends}` : ends,
          made,
          wire: { from: { node: source.id, port: output.name }, to: { node: target.id, port: input.name } },
        };
      }),
    );
  return [
    ...others.flatMap((other) => between(node, other)),
    ...others.flatMap((other) => between(other, node)),
  ];
}

export function Wires(): ReactElement {
  const { offers, complete } = useMemo(() => {
    const state = editor.getState();
    const node = loneNode(state);
    const checkerAt = (side: 'input' | 'output'): ReturnType<typeof wireCheckerFor> =>
      wireCheckerFor(state.analysis, { node: node?.id ?? '', port: '', side });
    const [outward, inward] = [checkerAt('output'), checkerAt('input')];
    const finish = ({ title, made, wire: { from, to } }: WireCandidate): Choice => {
      if (made) return { title, run: () => edit((document) => setInput(document, to, undefined)) };
      const verdict = (from.node === node?.id ? outward : inward)(from, to);
      if (!verdict.ok) return { title, detail: verdict.reason, run: undefined };
      return {
        title,
        detail: verdict.retype
          ? `makes it ${aType(verdict.retype)}`
          : verdict.convert && `as ${verdict.convert.name}`,
        run: () => edit((document, analysis) => wired({ document, analysis }, from, to, verdict)),
      };
    };
    return {
      offers: node
        ? wireCandidates(
            node,
            shownNodes(state).filter((other) => other !== node),
          )
        : [],
      complete: finish,
    };
  }, []);
  return (
    <Chooser title="Wire this node: type the other node and a port" choices={offers} complete={complete} />
  );
}
