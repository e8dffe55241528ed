import { quote, warning } from '../../core/diagnostics.ts';
import { elementOf, type Member, type StructType } from '../../core/types.ts';
import type { Assumption } from '../conditions.ts';
import { Problem, type Report } from '../problem.ts';
import { placeOf, type Token } from '../tokens.ts';
import { Constants } from './constants.ts';
import { Names, type Position } from './names.ts';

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

function sameStruct(a: Struct, b: Struct): boolean {
  const matches = ({ name, type }: Member, index: number): boolean => {
    const other = b.type.members[index];
    return other?.name === name && other.type.name === type.name && elementOf(other.type) === elementOf(type);
  };
  const { members } = a.type;
  return a.body.sound && b.body.sound && members.length === b.type.members.length && members.every(matches);
}

/** What a file has declared so far. */
export class Scope {
  readonly position: Position = { part: 0, shader: 0, inShader: false };
  readonly constants = new Constants(this.position);
  readonly structs = new Names(this.position, sameStruct);
  readonly declaredStructs = new Set<Struct>();
  /** Blocks with `buffer_reference`, whose names are types of addresses. */
  readonly references = new Set<string>();
  readonly extensions = new Set<string>();
  readonly report: Report;
  /** Those of the listing that is being read and that no body has reached yet, last first. */
  assumptions: Assumption[] = [];

  /** A struct may hold samplers if it is only for plain uniforms, which reading a whole shader has to allow for. */
  readonly samplersInStructs: boolean;

  constructor(report: Report, { samplersInStructs = false } = {}) {
    this.report = report;
    this.samplersInStructs = samplersInStructs;
  }

  /** Takes the assumptions that were made after token `from` and before token `to`. */
  assumptionsIn(from: number, to: number): Assumption[] {
    const found: Assumption[] = [];
    for (let next; (next = this.assumptions.at(-1)) && next.position <= to; this.assumptions.pop())
      if (next.position > from) found.push(next);
    return found;
  }

  straySemicolon(token: Token): void {
    this.report.add(
      warning('stray-semicolon', 'This ";" does not belong here.', placeOf(token), 'Remove it.'),
    );
  }

  missingSemicolon(after: Token): void {
    const message = `A ";" is missing after ${quote(after.text)}.`;
    this.report.add(
      warning('missing-semicolon', message, placeOf(after), 'A driver will refuse the shader.'),
    );
  }
}
