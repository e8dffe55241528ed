import type { LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import type { Point } from '../../arrange/geometry.ts';
import { IconButton } from '../../controls/basics.tsx';
import type { MenuIds } from '../actions/menus.ts';
import { ACTIONS, type ActionId } from '../actions/table.ts';
import { keyLabel } from '../keys.ts';
import { useEditor } from '../use-editor.ts';

interface MenuProps {
  readonly trigger: ReactElement;
  readonly children: ReactNode;
  /** For a menu that something other than its trigger opens. */
  readonly open?: boolean;
  readonly onClose?: () => void;
  readonly onCloseAutoFocus?: (event: Event) => void;
}

/** An item may have put the keyboard in a field or a dialog, and then it stays there. */
function keepFocus(event: Event): void {
  if (document.activeElement !== document.body) event.preventDefault();
}

export function Menu({
  trigger,
  children,
  open,
  onClose,
  onCloseAutoFocus = keepFocus,
}: MenuProps): ReactElement {
  return (
    <DropdownMenu.Root modal={false} open={open} onOpenChange={onClose}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className="menu"
          align="start"
          side={open ? 'right' : 'bottom'}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={onCloseAutoFocus}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface ItemProps {
  readonly title: string;
  readonly icon?: LucideIcon;
  readonly keys?: readonly string[];
  readonly disabled?: boolean;
  readonly run: () => unknown;
}

export function MenuItem({ title, icon: Icon, keys, disabled, run }: ItemProps): ReactElement {
  return (
    <DropdownMenu.Item className="list-row" disabled={disabled} onSelect={() => run()}>
      {Icon && <Icon size={14} className="dim" aria-hidden />}
      <span className="grow">{title}</span>
      {keys?.[0] && <kbd aria-hidden>{keyLabel(keys[0])}</kbd>}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator(): ReactElement {
  return <DropdownMenu.Separator className="menu-separator" />;
}

function useEnabled(id: ActionId): boolean {
  return useEditor((state) => ACTIONS[id].enabled?.(state) ?? true);
}

function ActionItem({ id, at }: { id: ActionId; at?: Point }): ReactElement {
  return <MenuItem {...ACTIONS[id]} disabled={!useEnabled(id)} run={() => ACTIONS[id].run(at)} />;
}

export function ActionItems({ ids, at }: { ids: MenuIds; at?: Point }): ReactElement[] {
  return ids.map((id, place) =>
    id ? <ActionItem key={id} id={id} at={at} /> : <MenuSeparator key={place} />,
  );
}

export function ActionButton({ id }: { id: ActionId }): ReactElement | null {
  const { title, icon, keys, run } = ACTIONS[id];
  const enabled = useEnabled(id);
  return icon ? (
    <IconButton
      icon={icon}
      label={title}
      title={keys?.[0] ? `${title} (${keyLabel(keys[0])})` : title}
      disabled={!enabled}
      onClick={() => run()}
    />
  ) : null;
}
