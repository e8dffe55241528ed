import { quote } from '../../core/diagnostics.ts';
import type { GlslType } from '../../core/types.ts';
import { readName } from '../declarations/members.ts';
import { readQualifiers } from '../qualifiers.ts';
import { problemAt } from '../tokens.ts';
import type { Reader } from './reader.ts';
import { readStatement } from './statements.ts';
import type { Listing, Parameter, Routine } from './tree.ts';

function readParameter(reader: Reader): Parameter {
  const { cursor } = reader;
  const words = [readQualifiers(cursor), readQualifiers(cursor)]
    .map(({ storage }) => storage?.text ?? '')
    .join('');
  const direction = words === 'out' ? 'out' : words.includes('out') ? 'inout' : 'in';
  const base = reader.type();
  const isNamed = cursor.peek().kind === 'word';
  const token = isNamed ? readName(cursor, "a parameter's name") : cursor.peek();
  const type = reader.lengths(base);
  if (type.name.includes('[]')) throw problemAt(token, 'unsized-array', 'An array parameter needs a size.');
  const variable = {
    name: isNamed ? token.text : 'unused',
    type,
    token,
    storage: 'local',
    assigned: false,
  } as const;
  if (isNamed) reader.define(token, variable);
  return { variable, direction };
}

const signatureOf = (parameters: readonly Parameter[]): string =>
  parameters.map(({ variable }) => variable.type.name).join();

/** Reads a prototype or a definition from its name on. `from` is the index of its first token. */
export function readRoutine(reader: Reader, returns: GlslType, from: number): void {
  const { cursor, unit } = reader;
  const token = readName(cursor, "the function's name");
  reader.scoped(() => {
    const parameters: Parameter[] = [];
    cursor.expect('(');
    if (!cursor.take('void') && !cursor.at(')')) {
      do parameters.push(readParameter(reader));
      while (cursor.take(','));
    }
    cursor.expect(')');
    const signature = signatureOf(parameters);
    const earlier = unit.routines.find(
      (each) => each.name === token.text && signatureOf(each.parameters) === signature,
    );
    const routine: Routine = earlier ?? { name: token.text, token, returns, parameters };
    if (!earlier) unit.routines.push(routine);
    const agrees = routine.parameters.every(({ direction }, at) => direction === parameters[at]?.direction);
    if (!agrees || routine.returns.name !== returns.name)
      throw problemAt(token, 'redefined', `${quote(token.text)} differs from its earlier declaration.`);
    if (cursor.take(';')) return;
    if (routine.definition)
      throw problemAt(token, 'redefined', `The function ${quote(token.text)} is defined twice.`);
    if (!cursor.at('{')) throw cursor.unexpected('"{"');
    const listing: Listing = { from, to: from, mentions: [] };
    reader.listing = listing;
    const body = readStatement(reader, { returns });
    listing.to = cursor.index;
    Object.assign(routine, { token, parameters, definition: { body, listing } });
  });
}
