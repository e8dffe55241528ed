import * as v from 'valibot';
import { error, quote, warning, type Diagnostic } from '../core/diagnostics.ts';
import { didYouMean } from '../core/suggest.ts';
import { describeValue, isRecord } from '../core/values.ts';
import { findPaths, type JSONPath } from './json.ts';
import { documentSchema, type GraphDocument } from './schema.ts';
import { partOf, type SchemaNode } from './schema-tree.ts';

const MOST_REPORTED = 20;

/** A longer file gets its first error only, because valibot would hold every one of millions. */
const LONGEST_SEARCHED = 500_000;

/** Keys that valibot passes over in a record. They are fine ids here, so their entries are checked apart. */
const SKIPPED_KEYS = ['__proto__', 'constructor', 'prototype'];

const EXPECTED: Readonly<Record<string, string>> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  strict_tuple: 'a list of numbers',
  object: 'an object',
  record: 'an object',
  union: 'a number, a boolean, a list or an object of them',
};

function pathText(path: JSONPath): string {
  const step = (key: string | number): string =>
    typeof key === 'number' ? `[${key}]` : /^[\w-]{1,80}$/.test(key) ? `.${key}` : `[${quote(key)}]`;
  return path.map(step).join('').replace(/^\./, '');
}

function complaint({ type, input, expected, message }: v.BaseIssue<unknown>): string {
  if (input === undefined) return 'is missing';
  const found = `but it is ${describeValue(input)}`;
  if (message.startsWith('must ')) return `${message}, ${found}`;
  if (expected === 'never') return 'is one number too many';
  if (type === 'min_value') return `must be at least ${expected?.slice(2)}, ${found}`;
  if (type === 'max_value')
    return `is over the limit of ${expected?.slice(2)}: it is ${describeValue(input)}`;
  if (type === 'picklist') return `must be one of ${expected?.slice(1, -1).replaceAll(' |', ',')}, ${found}`;
  return `must be ${EXPECTED[type] ?? expected}, ${found}`;
}

type Report = (path: JSONPath, make: typeof error, code: string, text: string, hint?: string) => void;

type Check = (schema: v.GenericSchema, part: unknown, path: JSONPath) => void;

/** Finds what valibot lets pass: a list where an object belongs, a known key that was mistyped, and skipped keys. */
function inspect(
  shape: SchemaNode | undefined,
  data: unknown,
  path: JSONPath,
  report: Report,
  check: Check,
): void {
  if (!shape || !(Array.isArray(data) || isRecord(data))) return;
  if (Array.isArray(data) && (shape.entries || shape.value)) {
    return report(path, error, 'invalid-file', 'must be an object, but it is a list');
  }
  let strays = 0;
  for (const [key, inner] of Array.isArray(data) ? data.entries() : Object.entries(data)) {
    const part = partOf(shape, key);
    if (part || !shape.entries || typeof key !== 'string') {
      if (shape.value && SKIPPED_KEYS.includes(String(key))) check(shape.value, inner, [...path, key]);
      inspect(part, inner, [...path, key], report, check);
    } else if (strays++ < MOST_REPORTED) {
      const hint = didYouMean(
        key,
        Object.keys(shape.entries).filter((known) => !(known in data)),
      );
      if (hint)
        report(
          [...path, key],
          warning,
          'unknown-key',
          'is not a key of the format, so it is kept but not used',
          hint,
        );
    }
  }
}

/** Checks data of the current version against the schema. `text` is where the data came from, for positions. */
export function validate(
  data: Readonly<Record<string, unknown>>,
  text: string,
): { document: GraphDocument | null; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const paths: JSONPath[] = [];
  const report: Report = (path, make, code, problem, hint) => {
    if (diagnostics.length >= MOST_REPORTED && (make !== error || diagnostics.at(-1)?.severity === 'error'))
      return;
    paths.push(path);
    diagnostics.push(make(code, `${pathText(path)} ${problem}.`, {}, hint));
  };
  const check = <T>(schema: v.GenericSchema<unknown, T>, part: unknown, base: JSONPath): part is T => {
    const { issues = [] } = v.safeParse(schema, part, { abortEarly: text.length > LONGEST_SEARCHED });
    for (const issue of issues) {
      const keys = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? key : String(key)));
      report([...base, ...keys], error, 'invalid-file', complaint(issue));
    }
    return issues.length === 0;
  };

  inspect(documentSchema, data, [], report, check);
  const document = check<GraphDocument>(documentSchema, data, []) ? data : null;
  const positions = findPaths(text, paths);
  return { document, diagnostics: diagnostics.map((each, at) => ({ ...each, place: positions[at] ?? {} })) };
}
