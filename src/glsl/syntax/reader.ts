import { isError, quote } from '../../core/diagnostics.ts';
import { EVERYWHERE, type Availability } from '../../core/dialect.ts';
import { LIMITS } from '../../core/limits.ts';
import { didYouMean } from '../../core/suggest.ts';
import type { Stage } from '../../ir/expr.ts';
import { sameStruct, Scope, type Struct } from '../declarations/scope.ts';
import { overLimit, type Problem, type Report } from '../problem.ts';
import { Cursor, endToken, placeOf, problemAt, type Token } from '../tokens.ts';
import { builtInVariable, modernName } from './built-ins.ts';
import { readInteger } from './expressions.ts';
import { isStruct, SymbolTable, type OuterNames } from './names.ts';
import type { Listing, Meaning, Unit } from './tree.ts';

/**
 * What the text is read for.
 * - `graph`: to become nodes. What a graph cannot keep is refused, and a slip that leaves the meaning plain is passed over.
 * - `code`: to reach drivers as it is, in either stage. All that some target has is taken, and nothing else.
 * - `layout`: for the sizes in blocks, of any dialect.
 */
export type Purpose = 'graph' | 'code' | 'layout';

export interface ReaderOptions {
  readonly purpose: Purpose;
  readonly report: Report;
  readonly stage?: Stage;
  readonly outer?: OuterNames;
}

/** What a link in a chain of operators, or of `else if`, counts toward the limit on nesting. */
export const CHAINED = 1 / 4;

/** The state of reading some text: the place in its tokens, and the names that are visible there. */
export class Reader {
  readonly purpose: Purpose;
  readonly names: SymbolTable;
  /** The same names, as the parser of structs and blocks asks for them. */
  readonly scope: Scope;
  readonly unit: Unit;
  cursor: Cursor;
  /** That of the function or global initializer being read. */
  listing: Listing = { from: 0, to: 0, mentions: [] };
  /** The outermost statement or expression nests in nothing. */
  #depth = -1;

  constructor(cursor: Cursor, { purpose, report, stage = 'fragment', outer }: ReaderOptions) {
    this.cursor = cursor;
    this.purpose = purpose;
    const names = (this.names = new SymbolTable(outer));
    this.scope = new Scope(report, {
      constants: { integer: (expression) => this.#integerIn(expression) },
      structs: {
        define: (name, struct) => this.#defineStruct(name, struct),
        has: (name) => isStruct(names.lookUp(name)),
        get: (use) => [names.resolve(use)].find(isStruct),
        keys: () => this.unit.structs.keys(),
      },
      samplersInStructs: true,
      onSlip: purpose === 'code' ? (token, message) => this.tolerate(token, message) : undefined,
    });
    this.unit = {
      stage,
      tokens: cursor.tokens,
      globals: [],
      initializers: new Map(),
      structs: new Map(),
      blocks: [],
      interfaces: [],
      routines: [],
      references: names.references,
      requirements: [],
      integers: [],
      strays: [],
      problems: [],
    };
  }

  static over(tokens: readonly Token[], last: Token, options: ReaderOptions): Reader {
    return new Reader(new Cursor(tokens, endToken(last, 'the end of the text')), options);
  }

  /** Refuses to go deeper by `levels` than later passes, which recurse, can follow. */
  checkDepth(levels: number): void {
    if (this.#depth + levels > LIMITS.glslNesting)
      throw overLimit(
        `This ${this.purpose === 'layout' ? 'expression' : 'code'} nests deeper than`,
        `${LIMITS.glslNesting}`,
        placeOf(this.cursor.peek()),
      );
  }

  nested<T>(read: () => T, levels = 1): T {
    this.checkDepth(levels);
    this.#depth += levels;
    try {
      return read();
    } finally {
      this.#depth -= levels;
    }
  }

  /** Notes that the text uses something which only some dialects have. */
  require(token: Token, feature: string, availability: Availability, stage?: Stage): void {
    if (availability !== EVERYWHERE || stage)
      this.unit.requirements.push({ token, feature, availability, stage });
  }

  /** The same for something that no graph can express. */
  beyondGraphs(token: Token, feature: string, availability: Availability, hint?: string): void {
    if (this.purpose === 'graph') throw problemAt(token, 'unsupported', `A graph has no ${feature}.`, hint);
    this.require(token, feature, availability);
  }

  /** A mistake that leaves the meaning plain, and so matters only where a driver will see it. */
  tolerate(token: Token, message: string): void {
    if (this.purpose === 'code') this.unit.problems.push(problemAt(token, 'syntax', message));
  }

  meaningOf(token: Token): Meaning {
    const name = token.text.startsWith('gl_') ? modernName(token.text) : token.text;
    if (name.startsWith('gl_')) this.#declareBuiltIn(token, name);
    const known = this.names.resolve(token, name);
    if (known) return known;
    const hint = didYouMean(name, this.names.visible());
    const problem = problemAt(token, 'undeclared', `${quote(name)} is not declared.`, hint);
    throw /^[A-Z][A-Z\d_]+$/.test(name) ? Object.assign(problem, { missing: [name] }) : problem;
  }

  /** Throws the first error among the findings of the declaration parser, and reports the rest. */
  settle(findings: readonly Problem[]): void {
    for (const finding of findings) {
      if (isError(finding.diagnostic) || this.purpose === 'code') throw finding;
      this.scope.report.add(finding.diagnostic);
    }
  }

  #declareBuiltIn(token: Token, name: string): void {
    const { unit, purpose, names } = this;
    const found = builtInVariable(name);
    if (purpose === 'graph' && !(found?.inGraphs && (found.stage ?? unit.stage) === unit.stage))
      throw problemAt(token, 'unsupported', `A graph has no ${name} in the ${unit.stage} stage.`);
    if (!found || names.lookUp(name)) return;
    const { availability, stage, inGraphs, ...traits } = found;
    const variable = { name, token, assigned: false, ...traits };
    this.require(token, name, availability, stage);
    names.defineBuiltIn(name, variable);
    unit.globals.push(variable);
  }

  /** A graph has one list of structs, so there a name stands for one struct in all scopes. */
  #defineStruct(name: Token, given: Struct): Struct {
    const earlier = this.purpose === 'graph' ? this.unit.structs.get(name.text)?.struct : undefined;
    if (earlier && given.body.sound && !sameStruct(earlier, given))
      throw problemAt(
        name,
        'redefined',
        `Two different structs are named ${quote(name.text)}.`,
        'Rename one.',
      );
    const struct = given.body.sound ? (earlier ?? given) : given;
    if (this.names.lookUp(name.text) !== struct) this.names.define(name, struct);
    for (const token of given.body.tokens) this.names.refer(token, { kind: 'member', owner: struct.type });
    this.unit.structs.set(name.text, { type: struct.type, token: name, struct });
    return struct;
  }

  #integerIn(expression: Cursor): number {
    const { cursor } = this;
    this.cursor = expression;
    try {
      const value = readInteger(this);
      if (!expression.done) throw expression.unexpected('an operator');
      return value;
    } finally {
      this.cursor = cursor;
    }
  }
}
