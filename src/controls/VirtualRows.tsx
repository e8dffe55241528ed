import { useEffect, useRef, useState, type HTMLAttributes, type ReactElement, type ReactNode } from 'react';

interface Props extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  readonly count: number;
  readonly rowHeight: number;
  /** Rows made beyond each edge. A list no longer than this is always whole in the page. */
  readonly spare?: number;
  /** A row to bring into view. */
  readonly reveal?: number;
  /** Stays at the top, and is one row high. */
  readonly header?: ReactNode;
  readonly children: (from: number, to: number) => ReactNode;
}

/** A scrolling list of equal rows that makes only the visible ones. */
export function VirtualRows({
  count,
  rowHeight,
  spare = 24,
  reveal,
  header,
  children,
  className = '',
  ...rest
}: Props): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const [visible, setVisible] = useState({ first: 0, rows: 20 });
  const headerRows = header ? 1 : 0;

  useEffect(() => {
    const element = scroller.current;
    if (!element) return;
    const measure = (): void => {
      const [first, rows] = [
        Math.floor(element.scrollTop / rowHeight),
        Math.ceil(element.clientHeight / rowHeight),
      ];
      setVisible((old) => (old.first === first && old.rows === rows ? old : { first, rows }));
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure, { passive: true });
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [rowHeight]);

  useEffect(() => {
    const element = scroller.current;
    // A list never moves under the pointer.
    if (!element || reveal === undefined || reveal < 0 || element.matches(':hover')) return;
    // Rows that are all in the page may have wrapped, so the element knows better where one is.
    const made = count <= spare ? element.lastElementChild?.children[reveal] : undefined;
    const top = made
      ? made.getBoundingClientRect().top -
        element.getBoundingClientRect().top +
        element.scrollTop -
        headerRows * rowHeight
      : reveal * rowHeight;
    const height = element.clientHeight - headerRows * rowHeight;
    if (top < element.scrollTop || top + rowHeight > element.scrollTop + height)
      element.scrollTop = top - Math.floor(height / rowHeight / 3) * rowHeight;
  }, [reveal, rowHeight, headerRows, count, spare]);

  const from = Math.max(0, Math.min(visible.first, count - visible.rows) - spare);
  const to = Math.min(count, visible.first + visible.rows + spare);
  return (
    <div ref={scroller} className={`rows ${className}`} tabIndex={0} {...rest}>
      {header}
      <div className="rows-body" style={{ height: count * rowHeight, paddingTop: from * rowHeight }}>
        {children(from, to)}
      </div>
    </div>
  );
}
