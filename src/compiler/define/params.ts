import * as v from 'valibot';
import type { Member } from '../../core/types.ts';
import { portSchema, type PortEntry } from '../../document/schema.ts';
import { resolvePorts } from '../analysis/port-lists.ts';
import { readCode, type Code } from '../code/read.ts';
import { declarationNoun, listOf, quote, type DeclarationKind } from '../../core/diagnostics.ts';
import { didYouMeanDeclared } from '../../core/suggest.ts';
import { describeValue, isRecord, scalarNeed } from '../../core/values.ts';
import type { Declarations, Declared } from '../analysis/declared.ts';
import { NodeProblem } from './problem.ts';

export interface RampStop {
  readonly at: number;
  readonly color: readonly number[];
}

/** What the editor needs to offer a setting. */
export type ParamControl =
  | { readonly kind: 'choice'; readonly options: readonly string[]; readonly default: string }
  | { readonly kind: 'flag'; readonly default: boolean }
  | { readonly kind: 'integer'; readonly min: number; readonly max: number; readonly default: number }
  | { readonly kind: 'text'; readonly default: string }
  | { readonly kind: 'code'; readonly default: string }
  | {
      readonly kind: 'ports';
      readonly samplers: boolean;
      readonly fresh: readonly PortEntry[];
      readonly default: readonly PortEntry[];
    }
  | { readonly kind: 'ramp'; readonly default: readonly RampStop[] }
  | { readonly kind: 'declaration'; readonly of: DeclarationKind; readonly default?: undefined };

/** A setting of a node that no wire can drive, because it changes the ports or the shape of the code. */
export type ParamSpec<T = unknown> = ParamControl & {
  readonly help?: string;
  /** It changes only how the code reads, so the node itself does not show it. */
  readonly stylistic?: boolean;
  /** The value that the node works with. Throws a `NodeProblem` for one that does not fit. */
  readonly read: (stored: unknown, name: string, declarations: Declarations) => T;
};

function refuse(name: string, need: string, stored: unknown): never {
  throw new NodeProblem(`The setting ${quote(name)} must be ${need}, but it is ${describeValue(stored)}.`, {
    code: 'invalid-param',
  });
}

/** One of some words. The first is the default unless another is given. */
export function choice<const T extends string>(
  options: readonly [T, ...T[]],
  details: { default?: NoInfer<T>; help?: string } = {},
): ParamSpec<T> {
  return {
    kind: 'choice',
    options,
    default: details.default ?? options[0],
    help: details.help,
    read: (stored, name) =>
      options.find((option) => option === stored) ?? refuse(name, listOf(options.map(quote)), stored),
  };
}

export function flag(initial: boolean, help?: string): ParamSpec<boolean> {
  return {
    kind: 'flag',
    default: initial,
    help,
    read: (stored, name) => (typeof stored === 'boolean' ? stored : refuse(name, 'true or false', stored)),
  };
}

export function stylistic<T>(spec: ParamSpec<T>): ParamSpec<T> {
  return { ...spec, stylistic: true };
}

export function integer(initial: number, min: number, max: number, help?: string): ParamSpec<number> {
  const fits = (stored: unknown): stored is number =>
    Number.isInteger(stored) && Number(stored) >= min && Number(stored) <= max;
  return {
    kind: 'integer',
    default: initial,
    min,
    max,
    help,
    read: (stored, name) =>
      fits(stored) ? stored : refuse(name, `a whole number from ${min} to ${max}`, stored),
  };
}

export function text(initial: string, help?: string): ParamSpec<string> {
  return {
    kind: 'text',
    default: initial,
    help,
    read: (stored, name) => (typeof stored === 'string' ? stored : refuse(name, 'text', stored)),
  };
}

export const MOST_RAMP_STOPS = 32;

export function isRamp(stored: unknown): stored is readonly RampStop[] {
  const isFloat = (value: unknown): boolean => scalarNeed('float', value) === undefined;
  const isStop = (stop: unknown): boolean =>
    isRecord(stop) &&
    isFloat(stop.at) &&
    Array.isArray(stop.color) &&
    stop.color.length === 3 &&
    stop.color.every(isFloat);
  return (
    Array.isArray(stored) && stored.length >= 1 && stored.length <= MOST_RAMP_STOPS && stored.every(isStop)
  );
}

/** RGB stops along a line. `build` gets them in rising order. */
export function ramp(initial: readonly RampStop[], help?: string): ParamSpec<readonly RampStop[]> {
  const need = `a list of 1 to ${MOST_RAMP_STOPS} stops such as { "at": 0.5, "color": [1, 0, 0] }`;
  return {
    kind: 'ramp',
    default: initial,
    help,
    read: (stored, name) =>
      isRamp(stored) ? stored.toSorted((a, b) => a.at - b.at) : refuse(name, need, stored),
  };
}

/** The name of one of the document's declarations. `build` gets the declaration. */
export function declaration<K extends DeclarationKind>(of: K): ParamSpec<Declared[K]> {
  const noun = declarationNoun(of);
  return {
    kind: 'declaration',
    of,
    read(stored, name, declarations) {
      if (typeof stored !== 'string')
        return refuse(name, `the name of a declared ${noun}`, stored ?? 'missing');
      const list: ReadonlyMap<string, Declared[K]> = declarations.lists[of];
      const found = list.get(stored);
      if (found) return found;
      const hint = didYouMeanDeclared(stored, list) ?? 'Declare it, or choose another.';
      throw new NodeProblem(`No ${noun} named ${quote(stored)} is declared.`, {
        code: 'unknown-declaration',
        hint,
      });
    },
  };
}

/** GLSL that ends in a function. */
export function code(initial: string): ParamSpec<Code> {
  return {
    kind: 'code',
    default: initial,
    read: (stored, name, declarations) =>
      typeof stored === 'string' ? readCode(stored, declarations) : refuse(name, 'text', stored),
  };
}

const portsSchema = v.array(portSchema);

export function isPortList(stored: unknown): stored is PortEntry[] {
  return v.is(portsSchema, stored);
}

/** Ports that the user names and types. `fresh` is what a new node starts with; a file that gives none has none. */
export function portList(
  fresh: readonly PortEntry[],
  { samplers = false, help }: { samplers?: boolean; help?: string },
): ParamSpec<readonly Member[]> {
  return {
    kind: 'ports',
    default: [],
    fresh,
    samplers,
    help,
    read(stored, name, declarations) {
      if (!isPortList(stored))
        return refuse(name, 'a list of ports such as { "name": "sum", "type": "float" }', stored);
      const { ports, problem } = resolvePorts(stored, declarations.valueType, samplers);
      if (problem) throw new NodeProblem(problem, { code: 'invalid-param' });
      return ports;
    },
  };
}
