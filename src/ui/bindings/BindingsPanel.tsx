import type { ReactElement } from 'react';
import type { PlannedBlock } from '../../compiler/compilation.ts';
import { count, fullMessage } from '../../core/diagnostics.ts';
import { RANGE_ALIGNMENT } from '../../core/limits.ts';
import { entryOf } from '../../editor/commands/declarations.ts';
import { compiled } from '../../editor/derived.ts';
import { select } from '../../editor/store.ts';
import { placeRanges } from '../../layout/ranges.ts';
import { BindingField, BufferSelect } from '../declarations/BindingFields.tsx';
import { ProblemNotes, SeverityIcon } from '../frame/Problems.tsx';
import { usePreview } from '../preview/state.ts';
import { useEditor } from '../use-editor.ts';

const ROW = 30;
const MOST_CALLS = 200;

/** Curves from rows of the column on the left to rows of the one on the right. */
function Links({ pairs }: { pairs: readonly (readonly [number, number])[] }): ReactElement {
  const y = (row: number): number => (row + 0.5) * ROW;
  return (
    <svg className="links" aria-hidden>
      {pairs.map(([from, to]) => (
        <path key={`${from} ${to}`} d={`M0 ${y(from)}C16 ${y(from)} 16 ${y(to)} 32 ${y(to)}`} />
      ))}
    </svg>
  );
}

function Diagram(): ReactElement {
  const analysis = useEditor((state) => state.analysis);
  const ranges = usePreview(({ report }) => report?.ranges);
  const { programs, blocks, buffers, diagnostics } = compiled(analysis, 'preview');
  const bound = blocks.filter(({ buffer }) => buffer !== null).sort((a, b) => a.point - b.point);
  const clashes = diagnostics.filter(({ code }) => code === 'binding-clash');
  if (bound.length === 0)
    return (
      <p className="empty">
        Programs reach uniform buffers through binding points. Declare a block to see them here.
      </p>
    );

  const clashAt = ({ point }: PlannedBlock): (typeof clashes)[number] | undefined =>
    clashes.find(({ place }) => bound.find(({ name }) => name === place.declaration?.name)?.point === point);
  const moved = bound.filter(
    ({ name, point }) => (entryOf(analysis.document, 'blocks', name)?.binding ?? point) !== point,
  );
  const slots = buffers.flatMap(({ name, blocks: held }) => {
    const { offsets } = placeRanges(
      held.map(({ layout }) => layout.root.size),
      RANGE_ALIGNMENT,
    );
    return held.map((block, at) => ({
      buffer: name,
      block,
      offset: ranges?.get(block.name)?.offset ?? offsets[at] ?? 0,
      first: at === 0,
      last: at === held.length - 1,
    }));
  });
  return (
    <div className="scroll diagram-holder">
      <div className="diagram">
        <h3>Programs</h3>
        <h3>Binding point, block and its buffer</h3>
        <h3>Buffers and ranges</h3>
        <ul>
          {programs.map(({ name }) => (
            <li key={name} className="slot">
              <span className="clip">{name}</span>
            </li>
          ))}
        </ul>
        <Links
          pairs={programs.flatMap((program, from) =>
            program.blocks.map((block) => [from, bound.indexOf(block)] as const),
          )}
        />
        <ul>
          {bound.map((block) => {
            const entry = entryOf(analysis.document, 'blocks', block.name);
            const clash = clashAt(block);
            return (
              <li
                key={block.name}
                className="slot point"
                data-clash={clash?.severity}
                title={clash && fullMessage(clash)}
              >
                {entry && <BindingField block={entry} placeholder={`(${block.point})`} />}
                {moved.length > 0 && (
                  <span className="moved-point">{moved.includes(block) && `→ ${block.point}`}</span>
                )}
                <button
                  type="button"
                  className="grow clip mono"
                  onClick={() => select({ kind: 'declaration', ref: { kind: 'blocks', name: block.name } })}
                >
                  {block.name}
                </button>
                {clash && <SeverityIcon severity={clash.severity} />}
                {entry && <BufferSelect block={entry} />}
              </li>
            );
          })}
        </ul>
        <Links pairs={slots.map(({ block }, to) => [bound.indexOf(block), to] as const)} />
        <ul>
          {slots.map(({ buffer, block, offset, first, last }) => (
            <li
              key={block.name}
              className="slot range"
              data-continued={!first || undefined}
              data-continues={!last || undefined}
            >
              <span className="grow clip">{first && buffer}</span>
              <code className="dim">
                {offset}–{offset + block.layout.root.size - 1}
              </code>
            </li>
          ))}
        </ul>
      </div>
      {moved.length > 0 && (
        <p className="dim">
          OpenGL has no descriptor sets. Where two sets use one binding, the arrow shows the point that the
          block gets instead.
        </p>
      )}
      <ProblemNotes problems={clashes} />
    </div>
  );
}

function Calls(): ReactElement {
  const report = usePreview((state) => state.report);
  if (!report) return <p className="empty">No frame has been drawn.</p>;
  const { calls, callsWithoutBlocks } = report;
  const uniforms = calls.filter(({ name }) => /^uniform(?!Block)/.test(name)).length;
  return (
    <>
      <h3>The last frame</h3>
      <p>
        {count(calls.length - uniforms, 'buffer call')} and {count(uniforms, 'uniform call')}.{' '}
        <span className="dim">With plain uniforms alone: {count(callsWithoutBlocks, 'call')}.</span>
      </p>
      <ol className="calls mono" tabIndex={0} aria-label="Calls of the last frame">
        {calls.slice(0, MOST_CALLS).map(({ name, args }, at) => (
          <li key={at}>
            <span className="code-function">{name}</span>({args})
          </li>
        ))}
        {calls.length > MOST_CALLS && <li className="dim">and {calls.length - MOST_CALLS} more</li>}
      </ol>
    </>
  );
}

export default function BindingsPanel(): ReactElement {
  return (
    <div className="bindings" data-testid="bindings">
      <Diagram />
      <div className="frame-calls">
        <Calls />
      </div>
    </div>
  );
}
