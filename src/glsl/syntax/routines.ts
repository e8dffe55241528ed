import { quote } from '../../core/diagnostics.ts';
import { aType, type GlslType } from '../../core/types.ts';
import { readName } from '../declarations/members.ts';
import { problemAt } from '../tokens.ts';
import { checkQualifiers, readHead } from './head.ts';
import type { Reader } from './reader.ts';
import { readStatement } from './statements.ts';
import type { Listing, Parameter, Routine } from './tree.ts';
import { readLengths, readType } from './types.ts';
import { holdsSampler, VOID } from './typing.ts';

function readParameter(reader: Reader): Parameter {
  const { cursor } = reader;
  const heads = [readHead(reader), readHead(reader)];
  const words = heads.map(({ storage }) => storage?.text ?? '').join('');
  const isConst = heads.some((head) => head.isConst);
  const qualifiers = heads.flatMap((head) => head.words);
  checkQualifiers(reader, qualifiers, 'parameter');
  const direction = words === 'out' ? 'out' : words.includes('out') ? 'inout' : 'in';
  const base = readType(reader);
  const isNamed = cursor.peek().kind === 'word';
  const token = isNamed ? readName(cursor, "a parameter's name") : cursor.peek();
  const type = readLengths(reader, base);
  if (type.name.includes('[]')) throw problemAt(token, 'unsized-array', 'An array parameter needs a size.');
  const variable = {
    name: isNamed ? token.text : 'unused',
    type,
    token,
    storage: 'local',
    isConst,
    assigned: false,
  } as const;
  if (type === VOID || (direction !== 'in' && (isConst || holdsSampler(type))))
    reader.tolerate(token, `This parameter cannot be ${type === VOID ? 'void' : direction}.`);
  return { variable, direction };
}

const signatureOf = (parameters: readonly Parameter[]): string =>
  parameters.map(({ variable }) => variable.type.name).join();

/** Reads a prototype or a definition from its name on. `from` is the index of its first token. */
export function readRoutine(reader: Reader, returns: GlslType, from: number): void {
  const { cursor, names, unit } = reader;
  const token = readName(cursor, "the function's name");
  if (names.scope.declared.has(token.text)) reader.tolerate(token, `${quote(token.text)} is declared twice.`);
  if (returns.name.includes('[]') || (returns !== VOID && holdsSampler(returns)))
    reader.tolerate(token, `A function cannot return ${aType(returns)}.`);
  const { isGlobal } = names;
  names.refer(token, { kind: 'function' });
  names.scoped(() => {
    const parameters: Parameter[] = [];
    cursor.expect('(');
    if (!cursor.take('void') && !cursor.at(')')) {
      do parameters.push(readParameter(reader));
      while (cursor.take(','));
    }
    cursor.expect(')');
    for (const { variable } of parameters)
      if (variable.token.kind === 'word') names.define(variable.token, variable);
    const signature = signatureOf(parameters);
    const earlier = names
      .routinesNamed(token.text)
      .find((each) => signatureOf(each.parameters) === signature);
    const routine: Routine = earlier ?? { name: token.text, token, returns, parameters };
    if (!earlier) {
      unit.routines.push(routine);
      names.defineRoutine(routine);
    }
    const agrees = routine.parameters.every(({ direction }, at) => direction === parameters[at]?.direction);
    if (!agrees || routine.returns.name !== returns.name)
      throw problemAt(token, 'redefined', `${quote(token.text)} differs from its earlier declaration.`);
    if (cursor.take(';')) return;
    if (!isGlobal)
      throw cursor.unexpected('";"', 'A function cannot be defined inside another. A "}" may be missing.');
    if (routine.definition)
      throw problemAt(token, 'redefined', `The function ${quote(token.text)} is defined twice.`);
    if (!cursor.at('{')) throw cursor.unexpected('"{"');
    const listing: Listing = { from, to: from, mentions: [] };
    reader.listing = listing;
    const brace = cursor.index;
    const body = readStatement(reader, { returns });
    listing.to = cursor.index;
    Object.assign(routine, { token, parameters, definition: { body, listing, brace } });
  });
}
