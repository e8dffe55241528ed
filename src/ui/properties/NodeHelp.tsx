import type { ReactElement } from 'react';
import type { Example, NodeDefinition } from '../../compiler/define/node.ts';
import { shortNumber } from '../../controls/numbers.ts';
import { isList } from '../../core/values.ts';
import { Section } from '../frame/Form.tsx';

function valueText(value: unknown): string {
  if (typeof value === 'number') return shortNumber(value);
  if (isList(value)) return `(${Array.from(value, valueText).join(', ')})`;
  return typeof value === 'object' && value !== null ? `{ ${pairs(value)} }` : String(value);
}

function pairs(record: object): string {
  return Object.entries(record)
    .map(([name, value]) => `${name} = ${valueText(value)}`)
    .join(', ');
}

function ExampleView({ example: { params, given, gives, when } }: { example: Example }): ReactElement {
  const taken = pairs({ ...params, ...given });
  return (
    <p className="example">
      {when && <span className="dim">{when.replace(/^./, (letter) => letter.toUpperCase())}: </span>}
      <code>
        {taken && (
          <>
            {taken} <span className="dim">→</span>{' '}
          </>
        )}
        {pairs(gives)}
      </code>
    </p>
  );
}

export function NodeHelp({
  definition: { title, summary, help, examples = [] },
}: {
  definition: NodeDefinition;
}): ReactElement {
  return (
    <Section title={`About ${title}`}>
      <p>{summary}</p>
      {help && <p className="dim">{help}</p>}
      {examples.map((example, at) => (
        <ExampleView key={at} example={example} />
      ))}
    </Section>
  );
}
