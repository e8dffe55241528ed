import { Command } from 'cmdk';
import { Search } from 'lucide-react';
import { useMemo, useState, type KeyboardEvent, type ReactElement } from 'react';
import { focusCanvas } from '../../canvas/Canvas.tsx';
import { placementArea } from '../../canvas/viewport.ts';
import { CATEGORIES } from '../../compiler/define/categories.ts';
import { searchPalette } from '../../editor/palette-search.ts';
import { belongsIn, paletteFor, type PaletteItem } from '../../editor/palette.ts';
import { place } from '../../editor/placing.ts';
import { useEditor } from '../use-editor.ts';

/** The type under which a palette item's key travels in a drag. */
export const PALETTE_DRAG = 'application/x-blockwire-palette';

const MADE_FOR_IT = 'Made for this type';

interface Props {
  readonly onChoose: (item: PaletteItem) => void;
  /** Narrows the list to the nodes that fit a wire. Those made for it come first. */
  readonly only?: (item: PaletteItem) => 'made' | 'fits' | undefined;
  readonly placeholder?: string;
  readonly autoFocus?: boolean;
}

export function NodeSearch({ onChoose, only, placeholder = 'Search nodes', autoFocus }: Props): ReactElement {
  const declarations = useEditor(({ analysis }) => analysis.declarations);
  const graph = useEditor((state) => state.graph);
  const [query, setQuery] = useState('');
  const [current, setCurrent] = useState('');
  const fits = useMemo(
    () =>
      new Map(
        paletteFor(declarations).map((item) => [
          item,
          belongsIn(item, graph) && (only ? only(item) : 'fits'),
        ]),
      ),
    [declarations, graph, only],
  );
  const found = searchPalette(
    [...fits.keys()].filter((item) => fits.get(item)),
    query,
  );
  const headingOf = (item: PaletteItem): string =>
    fits.get(item) === 'made' ? MADE_FOR_IT : item.category.title;
  const groups = [MADE_FOR_IT, ...CATEGORIES.map(({ title }) => title)].map(
    (title) => [title, found.filter((item) => headingOf(item) === title)] as const,
  );

  const row = (item: PaletteItem): ReactElement => (
    <Command.Item
      key={item.key}
      value={item.key}
      className="list-row"
      title={item.summary}
      draggable={!autoFocus}
      onDragStart={({ dataTransfer }) => dataTransfer.setData(PALETTE_DRAG, item.key)}
      onSelect={() => {
        onChoose(item);
        setQuery('');
      }}
    >
      <span className="family-mark" style={{ background: `var(--family-${item.category.family})` }} />
      <span className="grow clip">{item.title}</span>
      <span className="dim clip item-detail">{item.detail ?? (query && item.category.title)}</span>
    </Command.Item>
  );
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>): void => {
    if (event.key !== 'Escape' || autoFocus) return;
    setQuery('');
    event.currentTarget.blur();
  };

  return (
    <Command
      className="node-search"
      label={placeholder}
      shouldFilter={false}
      vimBindings={false}
      value={current}
      onValueChange={setCurrent}
    >
      <div className="search-box">
        <Search size={13} aria-hidden />
        <Command.Input
          className="field"
          placeholder={placeholder}
          autoFocus={autoFocus}
          value={query}
          onValueChange={setQuery}
          onKeyDown={onKeyDown}
        />
      </div>
      <Command.List className="scroll" label="Nodes">
        <Command.Empty className="empty">No node matches.</Command.Empty>
        {query
          ? found.map(row)
          : groups.map(
              ([title, items]) =>
                items.length > 0 && (
                  <Command.Group key={title} heading={title}>
                    {items.map(row)}
                  </Command.Group>
                ),
            )}
      </Command.List>
      {autoFocus && <p className="dim search-summary">{found.find(({ key }) => key === current)?.summary}</p>}
    </Command>
  );
}

export function addInView(item: PaletteItem): void {
  place(item, placementArea());
  focusCanvas();
}

export function Palette(): ReactElement {
  return <NodeSearch onChoose={addInView} />;
}
