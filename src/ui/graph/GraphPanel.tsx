import { Lightbulb, X } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useMemo, type CSSProperties, type DragEvent, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { REROUTE, type Point } from '../../arrange/geometry.ts';
import { Canvas, canvas, focusCanvas } from '../../canvas/Canvas.tsx';
import type { CanvasEvents, Hit } from '../../canvas/mount.ts';
import { viewport } from '../../canvas/viewport.ts';
import { IconButton } from '../../controls/basics.tsx';
import { TOP } from '../../document/graphs.ts';
import { CODE } from '../../editor/commands/graph.ts';
import { paletteFor, type PaletteItem } from '../../editor/palette.ts';
import { fitOf, place } from '../../editor/placing.ts';
import { editor, nodeSelection, select, selectedNodes, shownNodes } from '../../editor/store.ts';
import { CONTEXT_MENUS } from '../actions/menus.ts';
import { ActionButton, ActionItems, Menu } from '../frame/Menu.tsx';
import { useEditor } from '../use-editor.ts';
import { show, useWorkspace } from '../workspace.ts';
import { Breadcrumbs } from './Breadcrumbs.tsx';
import { restoreFocus, openNode, rename } from './navigation.ts';
import { addInView, NodeSearch, PALETTE_DRAG } from './Palette.tsx';

function onDoubleClick(hit: Hit): void {
  const info = hit.kind === 'node' ? editor.getState().analysis.nodes.get(hit.id) : undefined;
  const opens = info?.definition?.inner ?? info?.definition?.calls ?? info?.entry.type === CODE;
  if (hit.kind === 'none') show({ nodeSearch: { at: hit.at } });
  else if (hit.kind === 'wire')
    place(
      { create: (document) => ({ document, entry: { type: REROUTE }, preferredName: 'reroute' }) },
      hit.at,
      {
        onWire: hit.to,
      },
    );
  else if (opens) openNode(info);
  else rename();
}

function onMenu(hit: Hit): void {
  const { at, ...what } = hit;
  if (what.kind !== 'node') select(what);
  else if (!selectedNodes(editor.getState()).has(what.id)) select(nodeSelection([what.id]));
  show({ menu: { at, kind: hit.kind } });
}

const EVENTS: CanvasEvents = {
  onLooseEnd: (end, at) => show({ nodeSearch: { at, end } }),
  onDoubleClick,
  onMenu,
};

function anchorAt(point: Point): CSSProperties {
  const { x, y, k } = viewport.getState();
  return { position: 'absolute', left: x + point.x * k, top: y + point.y * k };
}

function QuickAdd(): ReactElement | null {
  const nodeSearch = useWorkspace((state) => state.nodeSearch);
  const end = nodeSearch?.end;
  const only = useMemo(() => end && ((item: PaletteItem) => fitOf(item, end)), [end]);
  if (!nodeSearch) return null;
  const close = (): void => show({ nodeSearch: null });
  const choose = (item: PaletteItem): void => {
    close();
    if (nodeSearch.anywhere) addInView(item);
    else place(item, nodeSearch.at, { end, onWire: canvas()?.wireAt(nodeSearch.at) });
  };
  return (
    <Popover.Root open onOpenChange={close}>
      <Popover.Anchor style={anchorAt(nodeSearch.at)} />
      <Popover.Portal>
        <Popover.Content
          className="popover quick-add"
          aria-label="Add a node"
          align="start"
          sticky="always"
          collisionPadding={8}
          onCloseAutoFocus={restoreFocus}
          onFocusOutside={(event) => event.preventDefault()}
        >
          <NodeSearch
            autoFocus
            only={only}
            placeholder={end ? 'Search nodes that fit' : 'Add a node'}
            onChoose={choose}
          />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

function ContextMenu(): ReactElement | null {
  const menu = useWorkspace((state) => state.menu);
  return (
    menu && (
      <Menu
        open
        trigger={<span role="button" aria-label="Canvas menu" style={anchorAt(menu.at)} />}
        onClose={() => show({ menu: null })}
        onCloseAutoFocus={restoreFocus}
      >
        <ActionItems ids={CONTEXT_MENUS[menu.kind]} at={menu.at} />
      </Menu>
    )
  );
}

function Hint(): ReactElement | null {
  const description = useEditor(({ document }) => document.description);
  const shown = useWorkspace(({ hintShown }) => hintShown);
  if (!description || !shown) return null;
  return (
    <div className="hint">
      <Lightbulb size={14} className="tone-note" aria-hidden />
      <p className="grow">{description}</p>
      <IconButton icon={X} label="Hide the description" onClick={() => show({ hintShown: false })} />
    </div>
  );
}

function ZoomLevel(): ReactElement {
  return <span className="dim zoom-level">{useStore(viewport, ({ k }) => Math.round(k * 100))}%</span>;
}

function onDrop(event: DragEvent): void {
  const key = event.dataTransfer.getData(PALETTE_DRAG);
  const item = paletteFor(editor.getState().analysis.declarations).find((each) => each.key === key);
  const at = canvas()?.toGraph(event);
  if (!item || !at) return;
  place(item, at, { onWire: canvas()?.wireAt(at) });
  focusCanvas();
}

export function GraphPanel(): ReactElement {
  const empty = useEditor((state) => shownNodes(state).length === 0);
  const atTop = useEditor(({ graph }) => graph === TOP);
  return (
    <>
      {atTop ? <Hint /> : <Breadcrumbs />}
      <div
        className="graph"
        onDragOver={(event) => event.dataTransfer.types.includes(PALETTE_DRAG) && event.preventDefault()}
        onDrop={onDrop}
      >
        <Canvas events={EVENTS} />
        {empty && (
          <div className="empty graph-empty">
            <p className="heading">An empty graph</p>
            <p>
              Start with a Fragment Output, and wire a colour to it. Double-click here to add a node, or drag
              one in from the list.
            </p>
          </div>
        )}
        <div className="graph-tools" role="toolbar" aria-label="Canvas">
          <ActionButton id="addNode" />
          <ActionButton id="arrange" />
          <ActionButton id="frame" />
          <ActionButton id="zoomOut" />
          <ZoomLevel />
          <ActionButton id="zoomIn" />
        </div>
        <QuickAdd />
        <ContextMenu />
      </div>
    </>
  );
}
