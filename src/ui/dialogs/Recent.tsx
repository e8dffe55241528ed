import { Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { Button, IconButton } from '../../controls/basics.tsx';
import { count } from '../../core/diagnostics.ts';
import { openFromShelf, openShelfId } from '../../editor/session.ts';
import { listShelf, removeFromShelf, type ShelfEntry } from '../../editor/shelf.ts';
import { closeDialog, Modal } from './Modal.tsx';

const DATES = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function Row({
  entry: { id, title, nodeCount, updated },
  onRemoved,
}: {
  entry: ShelfEntry;
  onRemoved: () => void;
}): ReactElement {
  const [asking, setAsking] = useState(false);
  const isOpen = id === openShelfId();
  const open = async (): Promise<void> => {
    if (isOpen || (await openFromShelf(id))) closeDialog();
  };
  return (
    <li className="line">
      <button type="button" className="list-row grow" aria-current={isOpen} onClick={() => void open()}>
        <span className="grow clip">{title}</span>
        <span className="dim">
          {count(nodeCount, 'node')} · {isOpen ? 'open now' : DATES.format(updated)}
        </span>
      </button>
      {asking ? (
        <Button
          autoFocus
          className="tone-error"
          onBlur={() => setAsking(false)}
          onClick={() => void removeFromShelf(id).then(onRemoved)}
        >
          Delete for good
        </Button>
      ) : (
        <IconButton
          icon={Trash2}
          label={`Delete ${title}`}
          disabled={isOpen}
          onClick={() => setAsking(true)}
        />
      )}
    </li>
  );
}

export function Recent(): ReactElement {
  const [entries, setEntries] = useState<readonly ShelfEntry[] | 'blocked'>();
  const load = (): void => void listShelf().then(setEntries, () => setEntries('blocked'));
  useEffect(load, []);
  return (
    <Modal title="Recent graphs" className="narrow">
      {entries === 'blocked' && (
        <p className="empty">
          The browser does not allow storage here, so nothing is kept. Save to a file instead.
        </p>
      )}
      {entries?.length === 0 && (
        <p className="empty">Whatever you edit is kept in this browser and listed here.</p>
      )}
      {typeof entries === 'object' && (
        <ul className="scroll recent">
          {entries.map((entry) => (
            <Row key={entry.id} entry={entry} onRemoved={load} />
          ))}
        </ul>
      )}
    </Modal>
  );
}
