import { lazy, type ReactElement, type ReactNode } from 'react';
import { Panel, Separator } from 'react-resizable-panels';
import { CODE } from '../../editor/commands/graph.ts';
import { loneNode } from '../../editor/store.ts';
import { BytesPanel, BytesTools } from '../bytes/BytesPanel.tsx';
import { CodePanel } from '../code/CodePanel.tsx';
import { Dialogs } from '../dialogs/Dialogs.tsx';
import { GraphPanel } from '../graph/GraphPanel.tsx';
import { Palette } from '../graph/Palette.tsx';
import { PreviewPanel } from '../preview/PreviewPanel.tsx';
import { Properties } from '../properties/Properties.tsx';
import { useEditor } from '../use-editor.ts';
import { show, useWorkspace } from '../workspace.ts';
import { PANELS } from './folding.ts';
import { Notices } from './Notices.tsx';
import { Pane, TabbedPane } from './Panel.tsx';
import { ProblemBadge, ProblemList } from './Problems.tsx';
import { Split } from './Split.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TopBar } from './TopBar.tsx';

const DeclarationList = lazy(() => import('../declarations/DeclarationList.tsx'));
const DrawList = lazy(() => import('../scene/DrawList.tsx'));

function SideTabs(): ReactElement {
  const tabs = [
    { id: 'nodes', title: 'Nodes', content: <Palette /> },
    { id: 'blocks', title: 'Blocks', content: <DeclarationList /> },
    { id: 'scene', title: 'Scene', content: <DrawList /> },
  ] as const;
  return (
    <TabbedPane
      name="Library"
      tabs={tabs}
      value={useWorkspace(({ side }) => side)}
      onChange={(side) => show({ side })}
    />
  );
}

const BindingsPanel = lazy(() => import('../bindings/BindingsPanel.tsx'));
const NodeCode = lazy(() => import('../code/NodeCode.tsx'));

function BottomTabs(): ReactElement {
  const coded = useEditor((state) => (loneNode(state)?.entry.type === CODE ? loneNode(state) : undefined));
  const chosen = useWorkspace(({ bottom }) => bottom);
  const tabs = [
    { id: 'bytes', title: 'Bytes', content: <BytesPanel />, tools: <BytesTools /> },
    { id: 'bindings', title: 'Bindings', content: <BindingsPanel /> },
    { id: 'problems', title: 'Problems', badge: <ProblemBadge />, content: <ProblemList /> },
    ...(coded
      ? [
          {
            id: 'code',
            title: 'Code',
            content: <NodeCode key={coded.id} info={coded} />,
          } as const,
        ]
      : []),
  ] as const;
  return (
    <TabbedPane
      name="Inspector"
      tabs={tabs}
      value={chosen === 'code' && !coded ? 'bytes' : chosen}
      onChange={(bottom) => show({ bottom })}
    />
  );
}

/** Two panes above each other. Either folds away when its edge is dragged far enough. */
function Column({
  name,
  top,
  bottom,
  share,
}: {
  name: 'properties' | 'inspector' | 'code';
  top: ReactNode;
  bottom: ReactNode;
  share: number;
}): ReactElement {
  return (
    <Split id={`${name}-column`} orientation="vertical">
      <Panel id={`above-${name}`} collapsible minSize={110} defaultSize={`${share}%`}>
        {top}
      </Panel>
      <Separator className="splitter" aria-label={`Resize the ${name}`} />
      <Panel id={`${name}-panel`} collapsible minSize={110} panelRef={PANELS[name]}>
        {bottom}
      </Panel>
    </Split>
  );
}

export function App(): ReactElement {
  return (
    <div className="app">
      <TopBar />
      <main>
        <Split id="columns">
          <Panel
            id="left-side"
            collapsible
            minSize={220}
            panelRef={PANELS.left}
            defaultSize={252}
            maxSize="40%"
            groupResizeBehavior="preserve-pixel-size"
          >
            <Column
              name="properties"
              share={42}
              top={<SideTabs />}
              bottom={
                <Pane name="Properties">
                  <Properties />
                </Pane>
              }
            />
          </Panel>
          <Separator className="splitter" aria-label="Resize the left side" />
          <Panel id="middle" minSize={320}>
            <Column
              name="inspector"
              share={67}
              top={
                <Pane name="Canvas">
                  <GraphPanel />
                </Pane>
              }
              bottom={<BottomTabs />}
            />
          </Panel>
          <Separator className="splitter" aria-label="Resize the right side" />
          <Panel
            id="right-side"
            collapsible
            minSize={336}
            panelRef={PANELS.right}
            defaultSize="30.5%"
            maxSize="65%"
          >
            <Column
              name="code"
              share={48}
              top={
                <Pane name="Preview">
                  <PreviewPanel />
                </Pane>
              }
              bottom={
                <Pane name="GLSL">
                  <CodePanel />
                </Pane>
              }
            />
          </Panel>
        </Split>
      </main>
      <StatusBar />
      <Dialogs />
      <Notices />
    </div>
  );
}
