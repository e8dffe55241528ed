import type { ReactElement } from 'react';
import type { DeclaredInterface } from '../../compiler/analysis/declared.ts';
import { Checkbox, Segments } from '../../controls/basics.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { basicTypesIn } from '../../core/types.ts';
import type { InterfaceEntry } from '../../document/schema.ts';
import { updateDeclaration } from '../../editor/commands/declarations.ts';
import { updateMember } from '../../editor/commands/members.ts';
import { edit } from '../../editor/store.ts';
import { Field, Section } from '../frame/Form.tsx';
import { editOrNotify, tryEdit } from './changes.ts';
import { MemberList } from './MemberList.tsx';

export function InterfaceEditor({
  entry: { name, members, plain = false },
  declared,
}: {
  entry: InterfaceEntry;
  declared: DeclaredInterface;
}): ReactElement {
  const owner = { kind: 'interfaces', name } as const;
  const interpolation = (at: number): ReactElement | undefined => {
    const member = declared.members[at];
    if (!member) return undefined;
    const scalars = basicTypesIn(member.type).map(({ scalar }) => scalar);
    if (!scalars.includes('float'))
      return (
        <span className="dim">
          {scalars.includes('bool') ? 'Crosses as a flat int.' : 'Integers are always flat.'}
        </span>
      );
    return (
      <Segments
        label={`Interpolation of ${member.name}`}
        value={member.interpolation}
        options={[...new Set(['smooth', 'flat', 'centroid', member.interpolation] as const)]}
        onChange={(next) =>
          edit((document) =>
            updateMember(document, owner, at, { interpolation: next === 'smooth' ? undefined : next }),
          )
        }
      />
    );
  };
  return (
    <>
      <MemberList owner={owner} members={members} below={interpolation} />
      <Section title={plain ? 'Declaration' : 'Instance names'}>
        <label className="line" title="Each member is an in and an out of its own, on every target.">
          <Checkbox
            label="Plain varyings, with no block"
            value={plain}
            onChange={(next) =>
              editOrNotify((document) =>
                updateDeclaration(document, 'interfaces', name, { plain: next || undefined }),
              )
            }
          />
          Plain varyings, with no block
        </label>
        {(plain ? [] : (['vertex', 'fragment'] as const)).map((stage) => (
          <Field
            key={stage}
            label={stage === 'vertex' ? 'Vertex' : 'Fragment'}
            help="The stages match by the block's name, so each may call it what it likes."
          >
            <TextField
              className="code"
              label={`Instance name in the ${stage} stage`}
              value={declared.instances[stage] ?? ''}
              placeholder="none"
              onCommit={(text) =>
                tryEdit((document) =>
                  updateDeclaration(document, 'interfaces', name, {
                    [`${stage}Instance`]: text.trim() || null,
                  }),
                )
              }
            />
          </Field>
        ))}
      </Section>
    </>
  );
}
