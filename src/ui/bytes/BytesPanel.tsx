import { ClipboardPaste, Plus } from 'lucide-react';
import { lazy, Suspense, useMemo, type DragEvent, type ReactElement } from 'react';
import type { DeclaredBlock } from '../../compiler/analysis/declared.ts';
import { Button, Segments, Select } from '../../controls/basics.tsx';
import { count } from '../../core/diagnostics.ts';
import { select } from '../../editor/store.ts';
import { explainOffset } from '../../layout/explain.ts';
import { driverDecides, endlessArray, type BlockLayout } from '../../layout/tree.ts';
import { blockBytes } from '../../scene/live.ts';
import { ACTIONS } from '../actions/table.ts';
import { declare } from '../declarations/changes.ts';
import { ProblemNotes } from '../frame/Problems.tsx';
import { usePreview } from '../preview/state.ts';
import { useEditor } from '../use-editor.ts';
import { ByteMap } from './ByteMap.tsx';
import { Comparison, comparisonSummary } from './Comparison.tsx';
import { DriverBadge } from './DriverBadge.tsx';
import { DumpBanner, DumpButton, showDumpFile } from './DumpTools.tsx';
import { useHoveredMember, useInspectedBlock, useInspection } from './inspection.ts';
import { MemberTable } from './MemberTable.tsx';
import { ShrinkButton } from './ShrinkButton.tsx';

const BlockText = lazy(() => import('./BlockText.tsx'));

const MODES = [
  { value: 'values', text: 'Values' },
  { value: 'hex', text: 'Hex' },
  { value: 'compare', text: 'Compare' },
  { value: 'glsl', text: 'GLSL' },
] as const;

interface InspectedBlock {
  readonly declared: DeclaredBlock;
  readonly layout: BlockLayout;
}

export function BytesTools(): ReactElement | null {
  const inspected = useInspectedBlock();
  const blocks = useEditor(({ analysis }) => analysis.declarations.lists.blocks);
  const mode = useInspection((state) => state.mode);
  if (!inspected) return null;
  const { name } = inspected.entry;
  return (
    <>
      <span className="grow" />
      <Select
        className="code"
        label="Block"
        value={name}
        options={[...blocks.keys()]}
        onChange={(next) => select({ kind: 'declaration', ref: { kind: 'blocks', name: next } })}
      />
      <Segments
        label="Show"
        value={mode}
        options={MODES}
        onChange={(next) => useInspection.setState({ mode: next })}
      />
      <DumpButton />
    </>
  );
}

/** The bytes that the preview uploaded. A block that it does not hold is packed here, from the same live values. */
function LiveMap({ declared, layout }: InspectedBlock): ReactElement {
  const uploaded = usePreview(({ report }) =>
    report?.blocks.some(({ members }) => members === declared.members)
      ? report.bytes.get(declared.name)
      : undefined,
  );
  const view = usePreview((state) => (uploaded ? undefined : state.view));
  const bytes = useMemo(() => {
    const { view: now, report } = usePreview.getState();
    const { camera, pointer, size } = view ?? now;
    const moment = {
      camera,
      pointer,
      resolution: report?.resolution ?? size,
      time: report?.time ?? 0,
      frame: report?.frame ?? 0,
    };
    return uploaded ?? blockBytes({ layout, members: declared.members }, moment);
  }, [uploaded, view, layout, declared]);
  return <ByteMap editable declared={declared} layout={layout} bytes={bytes} length={bytes.length} />;
}

function factsOf({ declared, layout: { block, root } }: InspectedBlock): string {
  const kind = [
    block.name,
    block.storage !== 'uniform' && block.storage,
    block.packing,
    block.set !== undefined && `set ${block.set}`,
    block.binding !== null && `binding ${block.binding}`,
  ];
  const size = driverDecides(block)
    ? []
    : [
        count(root.size, 'byte'),
        `${root.size - root.used} of padding`,
        root.end < root.size && `ends at ${root.end}`,
      ];
  return [...kind, ...size, declared.layoutOnly && `layout only: ${declared.layoutOnly}`]
    .filter(Boolean)
    .join(' · ');
}

function Footer(shown: InspectedBlock): ReactElement {
  const { layout } = shown;
  const pointed = useInspection((state) => state.pointed?.text);
  const comparing = useInspection(({ mode }) => mode === 'compare');
  const hovered = layout.block.members[useHoveredMember(layout)];
  const explanation =
    pointed ??
    (hovered && explainOffset(layout, [hovered.name])) ??
    (comparing ? comparisonSummary(layout) : undefined);
  return (
    <div className="line byte-footer">
      <p className={`grow ${explanation ? '' : 'dim'}`}>{explanation ?? factsOf(shown)}</p>
      <ShrinkButton layout={layout} />
      <DriverBadge layout={layout} />
    </div>
  );
}

function Inspector(shown: InspectedBlock): ReactElement {
  const { declared, layout } = shown;
  const mode = useInspection((state) => state.mode);
  const dump = useInspection((state) => state.dump);
  const dumped = useMemo(() => dump?.bytes.subarray(dump.start), [dump]);
  // A runtime-sized array is as long as the dump allows.
  const endless = endlessArray(layout.root);
  const length = Math.max(layout.root.size, endless ? Math.floor((dumped?.length ?? 0) / 4) * 4 : 0);
  const right = {
    compare: null,
    glsl: (
      <Suspense fallback={<div className="block-text" />}>
        <BlockText layout={layout} />
      </Suspense>
    ),
    map: dumped ? (
      <ByteMap editable={false} declared={declared} layout={layout} bytes={dumped} length={length} />
    ) : (
      <LiveMap {...shown} />
    ),
  }[mode === 'values' || mode === 'hex' ? 'map' : mode];
  return (
    <>
      {dump && <DumpBanner dump={dump} layout={layout} />}
      {driverDecides(layout.block) && (
        <p className="byte-banner">
          The driver decides the offsets of a {layout.block.packing} block, so a host has to ask for them. The
          preview runs it as std140, which is what you see here.
        </p>
      )}
      <div className="byte-tables">
        {mode === 'compare' ? (
          <Comparison layout={layout} />
        ) : (
          <MemberTable layout={layout} length={length} />
        )}
        {right}
      </div>
      <Footer {...shown} />
    </>
  );
}

/** GLSL and graphs that are dropped here go on to the page. Anything else is taken for a buffer's bytes. */
function onDrop(event: DragEvent): void {
  const [file] = event.dataTransfer.files;
  if (
    !file ||
    /\.(json|glsl|vert|frag|comp|geom|tesc|tese|[vfg]sh?|shader|h|hpp|c|cpp|js|ts|html|md)$/i.test(file.name)
  )
    return;
  event.preventDefault();
  void showDumpFile(file);
}

export function BytesPanel(): ReactElement {
  const { index, declared } = useInspectedBlock() ?? {};
  return (
    <div className="bytes" data-testid="layout" onDrop={declared && onDrop}>
      {declared?.layout && <Inspector key={index} declared={declared} layout={declared.layout} />}
      {declared && !declared.layout && (
        <div className="section scroll code-missing">
          <p className="dim">{declared.name} has no layout until this is fixed:</p>
          <ProblemNotes problems={declared.errors} />
        </div>
      )}
      {!declared && (
        <div className="empty">
          <p>
            The bytes of a uniform block show here: every offset, the padding, and the values that are
            uploaded.
          </p>
          <div className="line">
            <Button icon={Plus} onClick={() => declare('blocks')}>
              New block
            </Button>
            <Button icon={ClipboardPaste} onClick={() => ACTIONS.pasteGlsl.run()}>
              Paste GLSL
            </Button>
          </div>
        </div>
      )}
    </div>
  );
}
