import { X } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { Button, IconButton } from '../../controls/basics.tsx';
import { dismiss, notices, type Notice } from '../../editor/notices.ts';
import { SeverityIcon } from './Problems.tsx';

function NoticeView({ notice: { id, tone, text, action } }: { notice: Notice }): ReactElement {
  const [held, setHeld] = useState(false);
  useEffect(() => {
    if (held) return;
    // Long enough to read it, and longer for bad news.
    const timer = setTimeout(
      () => dismiss(id),
      (tone === 'error' || action ? 7000 : 2500) + text.length * 40,
    );
    return () => clearTimeout(timer);
  }, [id, tone, text, action, held]);
  const act = (): void => {
    dismiss(id);
    action?.run();
  };
  return (
    <div
      className="notice"
      role={tone === 'error' ? 'alert' : 'status'}
      onPointerEnter={() => setHeld(true)}
      onPointerLeave={() => setHeld(false)}
    >
      <SeverityIcon severity={tone === 'error' ? 'error' : 'note'} />
      <span className="grow">{text}</span>
      {action && <Button onClick={act}>{action.label}</Button>}
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
    </div>
  );
}

export function Notices(): ReactElement {
  const { list } = useStore(notices);
  return (
    <div className="notices" aria-live="polite">
      {list.map((notice) => (
        <NoticeView key={notice.id} notice={notice} />
      ))}
    </div>
  );
}
