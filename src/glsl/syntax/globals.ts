import { count, quote } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { overLimit } from '../problem.ts';
import { placeOf } from '../tokens.ts';
import { placingOf, storageOf, type Head } from './head.ts';
import type { Reader } from './reader.ts';
import { readRoutine } from './routines.ts';
import { readType } from './types.ts';
import { readVariables } from './variables.ts';

export function readGlobals(reader: Reader, head: Head, from: number): void {
  const { cursor, unit } = reader;
  const type = readType(reader);
  if (!head.storage && cursor.at('(', 1)) return readRoutine(reader, type, from);
  const traits = { ...placingOf(head, reader), storage: storageOf(head, reader), isConst: head.isConst };
  readVariables(reader, type, traits, (variable) => {
    if (reader.names.routinesNamed(variable.name).length > 0)
      reader.tolerate(variable.token, `${quote(variable.name)} is declared twice.`);
    reader.names.define(variable.token, variable);
    unit.globals.push(variable);
  });
}

export function checkGlobalCount({ cursor, unit: { globals, routines, structs } }: Reader): void {
  if (globals.length + routines.length + structs.size > LIMITS.importedGlobals)
    throw overLimit('The shader is over', count(LIMITS.importedGlobals, 'global'), placeOf(cursor.peek()));
}
