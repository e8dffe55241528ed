import { Crosshair, Eye, Image } from 'lucide-react';
import { REROUTE } from '../../arrange/geometry.ts';
import type { NodeInfo } from '../../compiler/analysis/info.ts';
import { toggleThumbnails } from '../../editor/readouts-thumbnails.ts';
import { mainPort, readouts, toggleProbe } from '../../editor/readouts.ts';
import { edit, editor, selectedNodes, type EditorState } from '../../editor/store.ts';
import type { Action } from './action.ts';

function chosen(state: EditorState): NodeInfo[] {
  return [...selectedNodes(state)].flatMap((id) => state.analysis.nodes.get(id) ?? []);
}

/** A reroute is a dot, with no room for a picture. */
const thumbnailNodes = (state: EditorState): NodeInfo[] =>
  chosen(state).filter(({ entry }) => entry.type !== REROUTE);

/** With the same node selected, or none, it goes back to the scene. */
function viewAlone(): void {
  const info = chosen(editor.getState()).at(-1);
  const leaving = !info || info.id === readouts.getState().alone?.node;
  readouts.setState({ alone: leaving ? null : { node: info.id, port: mainPort(info) } });
}

export const DEBUG_ACTIONS = {
  thumbnails: {
    title: 'Show or hide thumbnails',
    icon: Image,
    keys: ['T'],
    enabled: (state) => thumbnailNodes(state).length > 0,
    run: () =>
      edit((document, analysis) => toggleThumbnails(document, analysis, thumbnailNodes(editor.getState()))),
  },
  viewAlone: {
    title: 'View alone in the preview',
    icon: Eye,
    keys: ['V'],
    enabled: (state) => selectedNodes(state).size > 0 || readouts.getState().alone !== null,
    run: viewAlone,
  },
  probe: { title: 'Probe values', icon: Crosshair, keys: ['P'], scope: 'page', run: toggleProbe },
} satisfies Record<string, Action>;
