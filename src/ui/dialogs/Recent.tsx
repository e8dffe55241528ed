import { History, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { Button, IconButton } from '../../controls/basics.tsx';
import { count } from '../../core/diagnostics.ts';
import { openSavedGraph, openGraphId, openSnapshot } from '../../editor/session.ts';
import {
  listSavedGraphs,
  listSnapshots,
  removeSavedGraph,
  type SavedGraph,
} from '../../editor/saved-graphs.ts';
import { closeDialog, Modal } from './Modal.tsx';

const DATES = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function Snapshots({ entry }: { entry: SavedGraph }): ReactElement {
  const [times, setTimes] = useState<readonly number[]>();
  useEffect(() => void listSnapshots(entry.id).then(setTimes, () => setTimes([])), [entry.id]);
  const open = async (time: number): Promise<void> => {
    if (await openSnapshot(entry, time)) closeDialog();
  };
  return (
    <li className="snapshots">
      {times?.length === 0 && (
        <p className="dim">There is no earlier state yet. One is kept every two minutes of work.</p>
      )}
      {times?.map((time) => (
        <button key={time} type="button" className="list-row" onClick={() => void open(time)}>
          <span className="grow">As it was on {DATES.format(time)}</span>
          <span className="dim">opens as a copy</span>
        </button>
      ))}
    </li>
  );
}

function Row({ entry, onRemoved }: { entry: SavedGraph; onRemoved: () => void }): ReactElement {
  const { id, title, nodeCount, updated } = entry;
  const [nodeSearch, setAsking] = useState(false);
  const [unfolded, setUnfolded] = useState(false);
  const isOpen = id === openGraphId();
  const open = async (): Promise<void> => {
    if (isOpen || (await openSavedGraph(id))) closeDialog();
  };
  return (
    <>
      <li className="line">
        <button type="button" className="list-row grow" aria-current={isOpen} onClick={() => void open()}>
          <span className="grow clip">{title}</span>
          <span className="dim">
            {count(nodeCount, 'node')} · {isOpen ? 'open now' : DATES.format(updated)}
          </span>
        </button>
        <IconButton
          icon={History}
          label={`Earlier states of ${title}`}
          aria-pressed={unfolded}
          onClick={() => setUnfolded(!unfolded)}
        />
        {nodeSearch ? (
          <Button
            autoFocus
            className="tone-error"
            onBlur={() => setAsking(false)}
            onClick={() => void removeSavedGraph(id).then(onRemoved)}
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
      {unfolded && <Snapshots entry={entry} />}
    </>
  );
}

export default function Recent(): ReactElement {
  const [entries, setEntries] = useState<readonly SavedGraph[] | 'blocked'>();
  const load = (): void => void listSavedGraphs().then(setEntries, () => setEntries('blocked'));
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
          {entries
            .filter(({ nodeCount, revision }) => nodeCount > 0 || revision > 1)
            .map((entry) => (
              <Row key={entry.id} entry={entry} onRemoved={load} />
            ))}
        </ul>
      )}
    </Modal>
  );
}
