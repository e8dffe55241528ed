import { ArrowDown, ArrowUp, EllipsisVertical, GripVertical, Plus, Rows3, Trash2 } from 'lucide-react';
import { useRef, useState, type PointerEvent, type ReactElement, type ReactNode } from 'react';
import { Button, IconButton } from '../../controls/basics.tsx';
import { trackDrag } from '../../controls/drag.ts';
import { TextField } from '../../controls/TextField.tsx';
import { memberColor } from '../../controls/type-look.ts';
import { count } from '../../core/diagnostics.ts';
import type { MemberEntry } from '../../document/schema.ts';
import {
  addMember,
  membersOf,
  removeMember,
  renameMember,
  updateMember,
  withMembers,
  type OwnerRef,
} from '../../editor/commands/members.ts';
import { moveItem } from '../../editor/commands/records.ts';
import { cancelEdit, commitEdit, edit, hover, sameRef } from '../../editor/store.ts';
import { Section } from '../frame/Form.tsx';
import { Menu, MenuItem, MenuSeparator } from '../frame/Menu.tsx';
import { useEditor } from '../use-editor.ts';
import { tryEdit } from './changes.ts';
import { TypePicker } from './TypePicker.tsx';

const PAGE = 40;

interface Props {
  readonly owner: OwnerRef;
  readonly members: readonly MemberEntry[];
  /** What stands under a member's name and type. */
  readonly below?: (at: number) => ReactNode;
  /** The matrix order in effect for a member, or undefined if it has no matrices. */
  readonly rowMajor?: (at: number) => { own: boolean; block: boolean } | undefined;
}

function MemberRow({ owner, members, below, rowMajor, at }: Props & { at: number }): ReactElement | null {
  const member = members[at];
  const ref = { ...owner, member: member?.name };
  const lit = useEditor(({ hovered }) => sameRef(hovered, ref));
  const self = useRef<HTMLLIElement>(null);
  if (!member) return null;
  const { name, type } = member;
  const moveTo = (to: number): void => {
    edit((document) => withMembers(document, owner, moveItem(membersOf(document, owner), at, to)));
    // Rows stay where they are and show other members, so the keyboard has to follow this one.
    const row = self.current?.parentElement?.children[to];
    requestAnimationFrame(() => row?.querySelector<HTMLElement>(':scope > [aria-haspopup]')?.focus());
  };
  const order = rowMajor?.(at);

  const drag = (down: PointerEvent): void => {
    const rows = [...(down.currentTarget.closest('ol')?.children ?? [])];
    const middles = rows.map((row) => row.getBoundingClientRect()).map(({ top, height }) => top + height / 2);
    let to = at;
    down.preventDefault();
    trackDrag(down, {
      move(_dx, _dy, { clientY }) {
        to = middles.filter((middle, index) => index !== at && middle < clientY).length;
        edit((document) => withMembers(document, owner, moveItem(members, at, to)), 'drag');
      },
      end: () => (to === at ? cancelEdit() : commitEdit()),
      cancel: cancelEdit,
    });
  };

  return (
    <li
      ref={self}
      className="member"
      data-lit={lit || undefined}
      onPointerEnter={() => hover(ref)}
      onPointerLeave={() => hover(null)}
    >
      <span
        className="grip"
        title="Drag to reorder"
        style={{ color: owner.kind === 'blocks' ? memberColor(at) : undefined }}
        onPointerDown={drag}
      >
        <GripVertical size={14} aria-hidden />
      </span>
      <div className="member-head">
        <TextField
          className="code grow"
          label={`Name of ${name}`}
          value={name}
          onCommit={(text) => tryEdit((document) => renameMember(document, owner, at, text.trim()))}
        />
        <TypePicker
          of={name}
          type={type}
          onChange={(next) => tryEdit((document) => updateMember(document, owner, at, { type: next }))}
        />
      </div>
      <Menu trigger={<IconButton icon={EllipsisVertical} label={`More for ${name}`} />}>
        <MenuItem title="Move up" icon={ArrowUp} disabled={at === 0} run={() => moveTo(at - 1)} />
        <MenuItem
          title="Move down"
          icon={ArrowDown}
          disabled={at === members.length - 1}
          run={() => moveTo(at + 1)}
        />
        {order && (
          <MenuItem
            title={order.own ? 'Make column_major' : 'Make row_major'}
            icon={Rows3}
            run={() =>
              edit((document) =>
                updateMember(document, owner, at, {
                  rowMajor: order.own === order.block ? !order.own : undefined,
                }),
              )
            }
          />
        )}
        <MenuSeparator />
        <MenuItem
          title="Remove"
          icon={Trash2}
          disabled={members.length === 1}
          run={() => edit((document) => removeMember(document, owner, at))}
        />
      </Menu>
      {below && (
        <div className="member-body">
          {member.rowMajor !== undefined && (
            <code className="dim">{member.rowMajor ? 'row_major' : 'column_major'}</code>
          )}
          {below(at)}
        </div>
      )}
    </li>
  );
}

export function MemberList(props: Props): ReactElement {
  const { owner, members } = props;
  const [shown, setShown] = useState(PAGE);
  const add = (): void => {
    edit((document) => addMember(document, owner));
    setShown(Math.max(shown, members.length + 1));
    // The new member's name is the first thing to change.
    requestAnimationFrame(() => document.querySelector<HTMLElement>('.member:last-child input')?.focus());
  };
  return (
    <Section title="Members">
      <ol className="members">
        {members.slice(0, shown).map((_, at) => (
          <MemberRow key={at} {...props} at={at} />
        ))}
      </ol>
      {members.length > shown && (
        <Button onClick={() => setShown(shown * 2)}>{count(members.length - shown, 'more member')}</Button>
      )}
      <Button icon={Plus} onClick={add}>
        Add a member
      </Button>
    </Section>
  );
}
