import { quote, warning } from '../../core/diagnostics.ts';
import { elementOf, type Member, type StructType } from '../../core/types.ts';
import type { Assumption } from '../conditions.ts';
import { Problem, type Report } from '../problem.ts';
import { placeOf, type Cursor, type Token } from '../tokens.ts';

/** What stands between the braces of a struct or block. */
export interface Body {
  readonly members: Member[];
  /** The name of each member. */
  readonly tokens: Token[];
  /** Errors and remarks, shown only if a block depends on this body. */
  readonly findings: Problem[];
  readonly structs: Set<Struct>;
  /** Whether neither it nor a struct inside has an error. */
  sound: boolean;
  closed: boolean;
  /** Levels of structs inside. */
  depth: number;
  /** Its members, and theirs in turn. */
  unfolded: number;
}

export interface Struct {
  readonly name: Token;
  readonly type: StructType;
  readonly body: Body;
}

export function sameStruct(a: Struct, b: Struct): boolean {
  const matches = ({ name, type }: Member, index: number): boolean => {
    const other = b.type.members[index];
    return other?.name === name && other.type.name === type.name && elementOf(other.type) === elementOf(type);
  };
  const { members } = a.type;
  return a.body.sound && b.body.sound && members.length === b.type.members.length && members.every(matches);
}

export interface IntegerSource {
  /** The value of a size or of a layout qualifier. Warnings go to `findings`. */
  integer(expression: Cursor, findings: Problem[]): number;
}

export interface StructTable {
  /** Gives the struct that stands, which is an earlier one if the two are the same. */
  define(name: Token, struct: Struct): Struct;
  has(name: string): boolean;
  get(use: Token): Struct | undefined;
  keys(): Iterable<string>;
}

export interface ScopeOptions {
  readonly constants: IntegerSource;
  readonly structs: StructTable;
  /** A struct may hold samplers if it is only for plain uniforms, which reading a whole shader has to allow for. */
  readonly samplersInStructs?: boolean;
  /** Takes the slips that a driver would refuse, in place of the report. */
  readonly onSlip?: (token: Token, message: string) => void;
}

/** What has been declared so far, as structs and blocks need it. */
export class Scope {
  readonly constants: IntegerSource;
  readonly structs: StructTable;
  readonly declaredStructs = new Set<Struct>();
  /** Blocks with `buffer_reference`, whose names are types of addresses. */
  readonly references = new Set<string>();
  readonly extensions = new Set<string>();
  readonly report: Report;
  /** Those of the listing that is being read and that no body has reached yet, last first. */
  assumptions: Assumption[] = [];

  readonly samplersInStructs: boolean;
  readonly #onSlip: ScopeOptions['onSlip'];

  constructor(report: Report, { constants, structs, samplersInStructs = false, onSlip }: ScopeOptions) {
    this.report = report;
    this.constants = constants;
    this.structs = structs;
    this.samplersInStructs = samplersInStructs;
    this.#onSlip = onSlip;
  }

  /** Takes the assumptions that were made after token `from` and before token `to`. */
  assumptionsIn(from: number, to: number): Assumption[] {
    const found: Assumption[] = [];
    for (let next; (next = this.assumptions.at(-1)) && next.position <= to; this.assumptions.pop())
      if (next.position > from) found.push(next);
    return found;
  }

  straySemicolon(token: Token): void {
    this.#slip('stray-semicolon', token, 'This ";" does not belong here.', 'Remove it.');
  }

  missingSemicolon(after: Token): void {
    const message = `A ";" is missing after ${quote(after.text)}.`;
    this.#slip('missing-semicolon', after, message, 'A driver will refuse the shader.');
  }

  #slip(code: string, token: Token, message: string, hint: string): void {
    if (this.#onSlip) this.#onSlip(token, message);
    else this.report.add(warning(code, message, placeOf(token), hint));
  }
}
