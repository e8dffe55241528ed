import { BadgeAlert, BadgeCheck, BadgeHelp } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import { Flyout } from '../../controls/Flyout.tsx';
import type { BlockLayout } from '../../layout/tree.ts';
import type { DriverVerdict } from '../../preview/contract.ts';
import { usePreview } from '../preview/state.ts';

const BADGES = {
  same: { Icon: BadgeCheck, tone: 'tone-good', text: 'Driver agrees' },
  different: { Icon: BadgeAlert, tone: 'tone-error', text: 'Driver differs' },
  unavailable: { Icon: BadgeHelp, tone: 'dim', text: 'Not checked' },
};

function linesOf(verdict: DriverVerdict): readonly string[] {
  if (verdict.kind === 'same')
    return [
      "This browser's driver linked the block and reports the same offset and strides for every member.",
    ];
  return verdict.kind === 'different' ? verdict.differences.slice(0, 12) : [verdict.reason];
}

export function DriverBadge({ layout }: { layout: BlockLayout }): ReactElement | null {
  const preview = usePreview((state) => state.preview);
  const status = usePreview((state) => state.status);
  const [verdict, setVerdict] = useState<DriverVerdict>();
  useEffect(() => {
    // Linking waits until the edit is on the screen.
    const timer = setTimeout(
      () =>
        setVerdict(
          preview?.checkLayout(layout) ?? {
            kind: 'unavailable',
            reason: 'This browser offers no WebGL2 to ask.',
          },
        ),
      50,
    );
    return () => clearTimeout(timer);
  }, [preview, status, layout]);
  if (!verdict) return null;
  const { Icon, tone, text } = BADGES[verdict.kind];
  return (
    <Flyout
      label="What the driver reports"
      className="byte-flyout"
      place="above"
      trigger={
        <button type="button" className={`line driver-badge ${tone}`}>
          <Icon size={14} aria-hidden />
          {text}
        </button>
      }
    >
      {linesOf(verdict).map((line) => (
        <p key={line}>{line}</p>
      ))}
    </Flyout>
  );
}
