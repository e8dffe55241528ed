import { isError, quote } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { SAMPLER_TYPES } from '../../core/scene.ts';
import { didYouMean } from '../../core/suggest.ts';
import { arrayOf, opaque, type GlslType } from '../../core/types.ts';
import type { Stage } from '../../ir/expr.ts';
import { isType } from '../declarations/member-types.ts';
import { readStruct } from '../declarations/members.ts';
import { Scope } from '../declarations/scope.ts';
import { numbers, type Constant } from '../constant.ts';
import { evaluate, integerIn } from '../evaluate.ts';
import { overLimit, type Problem, type Report } from '../problem.ts';
import { Cursor, endToken, placeOf, problemAt, type Token } from '../tokens.ts';
import { builtInType, isOpaque, typeHint } from '../type-names.ts';
import { builtInVariable, modernName } from './built-ins.ts';
import type { Listing, Unit, Variable } from './tree.ts';
import { VOID } from './typing.ts';

/** What a name stands for: a variable, or the instance of a block with its members. */
export type Meaning = Variable | { readonly members: readonly Variable[] };

const leafCounts = new WeakMap<GlslType, number>();

/** How many scalars, vectors, matrices and samplers a value holds. Later passes visit each. */
function leavesIn(type: GlslType): number {
  if (type.kind === 'array') return (type.length ?? 1) * leavesIn(type.element);
  if (type.kind !== 'struct') return 1;
  const count = leafCounts.get(type) ?? type.members.reduce((sum, member) => sum + leavesIn(member.type), 0);
  leafCounts.set(type, count);
  return count;
}

/** The state of reading one stage: the place in its tokens, and the names that are visible there. */
export class Reader {
  readonly cursor: Cursor;
  readonly scope: Scope;
  readonly unit: Unit;
  /** That of the function or global initializer being read. */
  listing: Listing = { from: 0, to: 0, mentions: [] };
  readonly #globals = new Map<string, Meaning>();
  readonly #names = [this.#globals];
  #depth = 0;

  constructor(stage: Stage, tokens: readonly Token[], last: Token, report: Report) {
    this.cursor = new Cursor(tokens, endToken(last, 'the end of the text'));
    this.scope = new Scope(report, { samplersInStructs: true });
    this.unit = {
      stage,
      tokens,
      globals: [],
      initializers: new Map(),
      structs: new Map(),
      blocks: [],
      interfaces: [],
      routines: [],
    };
  }

  /** Refuses to go deeper by `levels` than later passes, which recurse, can follow. */
  checkDepth(levels: number): void {
    if (this.#depth + levels > LIMITS.glslNesting)
      throw overLimit('This code nests deeper than', `${LIMITS.glslNesting}`, placeOf(this.cursor.peek()));
  }

  nested<T>(read: () => T): T {
    this.checkDepth(1);
    this.#depth++;
    const result = read();
    this.#depth--;
    return result;
  }

  scoped<T>(read: () => T): T {
    this.#names.push(new Map());
    const result = read();
    this.#names.pop();
    return result;
  }

  define(name: Token, meaning: Meaning): void {
    const names = this.#names.at(-1);
    if (names?.has(name.text)) throw problemAt(name, 'redefined', `${quote(name.text)} is declared twice.`);
    names?.set(name.text, meaning);
  }

  lookUp(name: string): Meaning | undefined {
    return this.#names.findLast((names) => names.has(name))?.get(name);
  }

  meaningOf(token: Token): Meaning {
    const name = token.text.startsWith('gl_') ? modernName(token.text) : token.text;
    const known = this.lookUp(name);
    if (known) return known;
    const builtIn = builtInVariable(name, this.unit.stage);
    if (builtIn) {
      const variable = { name, token, assigned: false, ...builtIn };
      this.#globals.set(name, variable);
      this.unit.globals.push(variable);
      return variable;
    }
    if (name.startsWith('gl_'))
      throw problemAt(token, 'unsupported', `A graph has no ${name} in the ${this.unit.stage} stage.`);
    const visible = this.#names.flatMap((names) => [...names.keys()]);
    const problem = problemAt(
      token,
      'undeclared',
      `${quote(name)} is not declared.`,
      didYouMean(name, visible),
    );
    throw /^[A-Z][A-Z\d_]+$/.test(name) ? Object.assign(problem, { missing: [name] }) : problem;
  }

  /** Throws the first error among the findings of the declaration parser, and reports the rest. */
  settle(findings: readonly Problem[]): void {
    for (const finding of findings) {
      if (isError(finding.diagnostic)) throw finding;
      this.scope.report.add(finding.diagnostic);
    }
  }

  /** The value of the tokens from `from` up to the cursor. */
  constantSince(from: number): Constant {
    const { cursor } = this;
    const span = new Cursor(
      cursor.tokens.slice(from, cursor.index),
      endToken(cursor.peek(), 'the end of the value'),
    );
    return evaluate(span, (name) => {
      const meaning = this.meaningOf(name);
      if ('type' in meaning && meaning.constant) return meaning.constant;
      // An array that is no constant still has a constant length.
      const after = span.at('.') && span.at('length', 1);
      if (after && 'type' in meaning && meaning.type.kind === 'array')
        return { elements: Array.from({ length: meaning.type.length ?? 0 }, () => numbers('int', [0])) };
      throw problemAt(
        name,
        'not-constant',
        `${quote(name.text)} is not a constant that can be worked out here.`,
      );
    });
  }

  integerSince(from: number): number {
    return integerIn(this.constantSince(from), this.cursor.peek(from - this.cursor.index));
  }

  atType(): boolean {
    const { text } = this.cursor.peek();
    // `texture2D` is a type in Vulkan, and a function before that.
    const isCall = isOpaque(text) && this.cursor.at('(', 1);
    return text === 'struct' || (!this.lookUp(text) && !isCall && isType(text, this.scope));
  }

  /** Reads any `[…]` and gives the array of `element` that they make. */
  lengths(element: GlslType): GlslType {
    const { cursor } = this;
    const lengths: (number | null)[] = [];
    while (cursor.at('[')) {
      const bracket = cursor.next();
      const from = cursor.index;
      const length = cursor.takeExpression().done ? null : this.integerSince(from);
      if (length !== null && length < 1)
        throw problemAt(
          bracket,
          'bad-size',
          `An array needs at least 1 element, but this size is ${length}.`,
        );
      if (lengths.push(length) > LIMITS.arrayDimensions)
        throw overLimit('This array has more dimensions than', `${LIMITS.arrayDimensions}`, placeOf(bracket));
      cursor.expect(']');
    }
    const whole = lengths.reduceRight<GlslType>((type, length) => arrayOf(type, length), element);
    if (leavesIn(whole) > LIMITS.importedElements)
      throw overLimit(
        'This type has more members and elements than',
        `${LIMITS.importedElements}`,
        placeOf(cursor.peek(-1)),
      );
    return whole;
  }

  /** Reads a type, which may be the definition of a struct. */
  type(): GlslType {
    const { cursor, scope } = this;
    const token = cursor.peek();
    if (token.kind !== 'word') throw cursor.unexpected('a type');
    if (token.text === 'struct') {
      readStruct(cursor, scope);
      for (const { name, type, body } of scope.declaredStructs) {
        this.settle(body.findings);
        const earlier = this.unit.structs.get(type.name);
        if (earlier && earlier.type !== type)
          throw problemAt(
            name,
            'redefined',
            `Two different structs are named ${quote(type.name)}.`,
            'Rename one.',
          );
        this.unit.structs.set(type.name, { type, token: name });
      }
      const { type } = [...scope.declaredStructs].at(-1) ?? { type: VOID };
      scope.declaredStructs.clear();
      return this.lengths(type);
    }
    const name = cursor.next().text;
    if (name === 'void') return VOID;
    const basic = builtInType(name);
    if (basic?.scalar === 'double')
      throw problemAt(token, 'unsupported', `A graph has no ${name}, because WebGL2 has no doubles.`);
    if (isOpaque(name) && !SAMPLER_TYPES.some((each) => each === name)) {
      const hint = 'It has 2D, 3D, cube and 2D array samplers, also for shadows and integers.';
      throw problemAt(token, 'unsupported', `A graph has no ${name}.`, hint);
    }
    const type = basic ?? (isOpaque(name) ? opaque(name) : this.unit.structs.get(name)?.type);
    if (!type)
      throw problemAt(
        token,
        'unknown-type',
        `${quote(name)} is not a type.`,
        typeHint(name, this.unit.structs.keys()),
      );
    return this.lengths(type);
  }
}
