import { Popover } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';

const PLACES = {
  beside: { side: 'right', align: 'start', sideOffset: 14 },
  above: { side: 'top', align: 'end', sideOffset: 6 },
} as const;

interface Props extends Pick<Popover.PopoverProps, 'open' | 'onOpenChange'> {
  readonly trigger: ReactElement;
  readonly label: string;
  readonly className: string;
  readonly place: keyof typeof PLACES;
  readonly children: ReactNode;
}

/** A small panel that a button opens. */
export function Flyout({ trigger, label, className, place, children, ...opening }: Props): ReactElement {
  return (
    <Popover.Root {...opening}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className={`popover ${className}`}
          aria-label={label}
          collisionPadding={8}
          {...PLACES[place]}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
