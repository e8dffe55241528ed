import { ChevronRight } from 'lucide-react';
import { Fragment, type ReactElement } from 'react';
import { headingOf } from '../../arrange/geometry.ts';
import { Button, Segments } from '../../controls/basics.tsx';
import { FUNCTION_PART, graphKey, parseGraphKey, TOP } from '../../document/graphs.ts';
import { editor, showGraph } from '../../editor/store.ts';
import { useEditor } from '../use-editor.ts';
import { parentNodeOf } from './navigation.ts';

const ARMS = [
  { value: 'then', text: 'When true' },
  { value: 'else', text: 'When false' },
];

/** The way from the top to the shown graph. */
export function Breadcrumbs(): ReactElement {
  const graph = useEditor((state) => state.graph);
  const analysis = useEditor((state) => state.analysis);
  const keys: string[] = [];
  for (
    let key = graph;
    key !== TOP && !keys.includes(key);
    key = parentNodeOf(editor.getState(), key)?.graph ?? TOP
  )
    keys.unshift(key);
  const titleOf = (key: string): string => {
    const { owner, part } = parseGraphKey(key);
    const info = analysis.nodes.get(owner);
    return key === TOP ? 'Graph' : part === FUNCTION_PART || !info ? `${owner}()` : headingOf(info);
  };
  const { owner, part } = parseGraphKey(graph);
  return (
    <nav className="bar breadcrumbs" aria-label="Where the canvas is">
      {[TOP, ...keys].map((key) => (
        <Fragment key={key}>
          {key !== TOP && <ChevronRight size={13} className="dim" aria-hidden />}
          <Button
            className="quiet"
            aria-current={key === graph ? 'location' : undefined}
            onClick={() => showGraph(key)}
          >
            {titleOf(key)}
          </Button>
        </Fragment>
      ))}
      {ARMS.some(({ value }) => value === part) && (
        <Segments
          label="Arm"
          value={part}
          options={ARMS}
          onChange={(arm) => showGraph(graphKey(owner, arm))}
        />
      )}
    </nav>
  );
}
