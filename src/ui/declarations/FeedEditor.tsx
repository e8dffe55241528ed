import { Zap } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Fed } from '../../compiler/compilation.ts';
import { IconButton, Select } from '../../controls/basics.tsx';
import { ValueEditor } from '../../controls/ValueEditor.tsx';
import type { OnChange } from '../../core/phase.ts';
import { SOURCE_IDS, sourceFits, SOURCES } from '../../core/sources.ts';
import type { MemberEntry } from '../../document/schema.ts';
import { Menu, MenuItem } from '../frame/Menu.tsx';

interface Props {
  readonly fed: Fed;
  /** Whether sources that differ for each draw are on offer. */
  readonly perDraw: boolean;
  readonly onChange: OnChange<Pick<MemberEntry, 'source' | 'value'>>;
}

/** What a block's member or a plain uniform holds: a live source, or a typed-in value. */
export function FeedEditor({ fed: { name, type, source, value }, perDraw, onChange }: Props): ReactElement {
  const sources = SOURCE_IDS.filter((id) => sourceFits(id, type) && (perDraw || !SOURCES[id].perDraw));
  const choose = (id: string | undefined): void => onChange({ source: id }, 'commit');
  return (
    <div className="feed">
      {source ? (
        <Select
          label={`Source of ${name}`}
          value={source}
          options={[
            ...sources.map((id) => ({ value: id, text: `Live: ${SOURCES[id].title}` })),
            { value: '', text: 'A typed-in value' },
          ]}
          onChange={(id) => choose(id || undefined)}
        />
      ) : (
        <ValueEditor
          label={name}
          type={type}
          value={value}
          onChange={(next, phase) => onChange({ value: next }, phase)}
        />
      )}
      {!source && sources.length > 0 && (
        <Menu trigger={<IconButton icon={Zap} label={`Live source for ${name}`} />}>
          {sources.map((id) => (
            <MenuItem key={id} title={SOURCES[id].title} run={() => choose(id)} />
          ))}
        </Menu>
      )}
    </div>
  );
}
