import { memo, type ClipboardEvent, type HTMLAttributes, type KeyboardEvent, type ReactElement } from 'react';
import type { Line } from '../../compiler/compilation.ts';
import { VirtualRows } from '../../controls/VirtualRows.tsx';
import { chordOf } from '../keys.ts';
import { highlight } from './highlight.tsx';

const LINE_HEIGHT = 18;

/** Code up to this many lines is whole in the page and wraps. Longer code needs rows of one height. */
const WRAPPED = 600;

interface Props extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  readonly lines: readonly Line[];
  /** False for text that is not GLSL. */
  readonly colored?: boolean;
  readonly isLit?: (line: Line) => boolean;
  readonly onPoint?: (line: Line | undefined) => void;
  readonly onPick?: (line: Line) => void;
}

const Text = memo(function Text({ text, colored }: { text: string; colored: boolean }): ReactElement {
  return (
    <span>
      {colored ? highlight(text) : text}
      {'\n'}
    </span>
  );
});

function selectAll(event: KeyboardEvent): void {
  if (chordOf(event) !== 'Mod+A') return;
  event.preventDefault();
  getSelection()?.selectAllChildren(event.currentTarget);
}

/** Code to read. Line numbers are drawn by CSS, so that selecting and copying gives the code alone. */
export function CodeView({ lines, colored = true, isLit, onPoint, onPick, ...rest }: Props): ReactElement {
  // Long code has only some of its lines in the page, and a copy of all of it needs the others too.
  const copyAll = (event: ClipboardEvent): void => {
    const { anchorNode, focusNode, isCollapsed } = getSelection() ?? {};
    if (isCollapsed || anchorNode !== event.currentTarget || focusNode !== anchorNode) return;
    event.preventDefault();
    event.clipboardData.setData('text/plain', lines.map(({ text }) => `${text}\n`).join(''));
  };
  return (
    <VirtualRows
      className="code-view"
      role="region"
      count={lines.length}
      rowHeight={LINE_HEIGHT}
      spare={lines.length <= WRAPPED ? WRAPPED : undefined}
      data-wrapped={lines.length <= WRAPPED || undefined}
      reveal={isLit && lines.findIndex(isLit)}
      onPointerLeave={() => onPoint?.(undefined)}
      onKeyDown={selectAll}
      onCopy={copyAll}
      {...rest}
    >
      {(from, to) =>
        lines.slice(from, to).map((line, at) => (
          <div
            key={from + at}
            className="code-line"
            data-line={from + at + 1}
            data-lit={isLit?.(line) || undefined}
            onPointerEnter={() => onPoint?.(line)}
            onClick={() => getSelection()?.isCollapsed && onPick?.(line)}
          >
            <Text text={line.text} colored={colored} />
          </div>
        ))
      }
    </VirtualRows>
  );
}
