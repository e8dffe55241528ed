import { Command } from 'cmdk';
import { Dialog } from 'radix-ui';
import { useState, type ReactElement, type ReactNode } from 'react';
import { restoreFocus } from '../graph/navigation.ts';
import { closeDialog } from './Modal.tsx';

export interface Choice {
  readonly title: string;
  /** Stands at the right. */
  readonly detail?: ReactNode;
  /** Further text that a search matches. */
  readonly also?: string;
  /** Undefined for a choice that is listed only to say why it cannot be taken. */
  readonly run: (() => unknown) | undefined;
}

const MOST_LISTED = 80;

/** The choices that hold every word, those with it earliest in their title first. */
function matching<T extends Pick<Choice, 'title' | 'also'>>(choices: readonly T[], query: string): T[] {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const rank = ({ title }: T): number => title.toLowerCase().indexOf(words[0] ?? '') >>> 0;
  return choices
    .filter(({ title, also = '' }) => words.every((word) => `${title} ${also}`.toLowerCase().includes(word)))
    .sort((a, b) => rank(a) - rank(b));
}

interface Props<T> {
  readonly title: string;
  readonly choices: readonly T[];
  /** Works out the rest of a choice once it is about to be listed. */
  readonly complete: (choice: T) => Choice;
}

/** A list to search and choose from by keyboard. */
export function Chooser<T extends Pick<Choice, 'title' | 'also'>>({
  title,
  choices,
  complete,
}: Props<T>): ReactElement {
  const [query, setQuery] = useState('');
  const listed = matching(choices, query)
    .slice(0, MOST_LISTED)
    .map(complete)
    .sort((a, b) => Number(!a.run) - Number(!b.run));
  const choose = ({ run }: Choice): void => {
    closeDialog();
    run?.();
  };

  return (
    <Dialog.Root open onOpenChange={closeDialog}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim light" />
        <Dialog.Content
          className="modal chooser"
          aria-describedby={undefined}
          onCloseAutoFocus={restoreFocus}
        >
          <Dialog.Title hidden>{title}</Dialog.Title>
          <Command className="node-search" label={title} shouldFilter={false} vimBindings={false}>
            <Command.Input className="field" placeholder={title} value={query} onValueChange={setQuery} />
            <Command.List className="scroll" label={title}>
              <Command.Empty className="empty">Nothing matches.</Command.Empty>
              {listed.map((choice, at) => (
                <Command.Item
                  key={`${at} ${choice.title}`}
                  value={`${at} ${choice.title}`}
                  className="list-row"
                  disabled={!choice.run}
                  onSelect={() => choose(choice)}
                >
                  <span className="grow clip">{choice.title}</span>
                  <span className="dim clip choice-detail">{choice.detail}</span>
                </Command.Item>
              ))}
            </Command.List>
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
