import type { LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { IconButton } from '../../controls/basics.tsx';
import { ACTIONS, type ActionId } from '../actions.ts';
import { keyLabel } from '../keys.ts';
import { useEditor } from '../use-editor.ts';

export function Menu({ trigger, children }: { trigger: ReactElement; children: ReactNode }): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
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

function ActionItem({ id }: { id: ActionId }): ReactElement {
  return <MenuItem {...ACTIONS[id]} disabled={!useEnabled(id)} />;
}

/** Menu items for actions, with a line at each null. */
export function ActionItems({ ids }: { ids: readonly (ActionId | null)[] }): ReactElement[] {
  return ids.map((id, at) => (id ? <ActionItem key={id} id={id} /> : <MenuSeparator key={at} />));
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
