import { memo, type HTMLAttributes, type ReactElement } from 'react';
import type { Line } from '../../compiler/compilation.ts';
import { VirtualRows } from '../../controls/VirtualRows.tsx';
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

/** Code to read. Line numbers are drawn by CSS, so that selecting and copying gives the code alone. */
export function CodeView({ lines, colored = true, isLit, onPoint, onPick, ...rest }: Props): ReactElement {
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
