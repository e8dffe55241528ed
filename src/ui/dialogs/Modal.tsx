import { X } from 'lucide-react';
import { Dialog } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from '../../controls/basics.tsx';
import { ErrorBoundary } from '../frame/Panel.tsx';
import { show } from '../workspace.ts';

export const closeDialog = (): void => show({ dialog: null });

interface Props {
  readonly title: string;
  readonly className: string;
  /** Stand in the title bar. */
  readonly tools?: ReactNode;
  readonly children: ReactNode;
}

export function Modal({ title, className, tools, children }: Props): ReactElement {
  return (
    <Dialog.Root open onOpenChange={closeDialog}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim" />
        <Dialog.Content
          className={`modal ${className}`}
          aria-describedby={undefined}
          onInteractOutside={(event) =>
            event.target instanceof Element && event.target.closest('.notices') && event.preventDefault()
          }
        >
          <div className="line modal-bar">
            <Dialog.Title className="grow modal-title">{title}</Dialog.Title>
            {tools}
            <Dialog.Close asChild>
              <IconButton icon={X} label="Close" />
            </Dialog.Close>
          </div>
          <ErrorBoundary name={title}>{children}</ErrorBoundary>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
