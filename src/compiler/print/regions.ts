import { cached } from '../../core/cached.ts';
import { argOf, type Expr, type Region } from '../../ir/expr.ts';
import type { BodyPrinter } from './body.ts';
import { PRIMARY } from './expression.ts';
import type { Namer } from '../../core/namer.ts';
import { alias } from './slots.ts';

const LOOP_INDICES = ['i', 'j', 'k'];
/** The operators that have a form such as `+=`. */
const COMPOUND = ['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>'];

/** For each of an arm's results, the parameter that it merely passes on, or -1. */
const passedBy = cached(({ parameters, results }: Region): number[] => {
  const places = new Map(parameters.map((parameter, at) => [parameter, at]));
  return results.map((result) => places.get(result) ?? -1);
});

const passes = (arm: Region, at: number): number => passedBy(arm)[at] ?? -1;

/** Prints the loops and branches of one function as `for` and `if`. */
export class RegionPrinter {
  /** The label of a loop or branch with one result, which its variable takes. */
  readonly labels = new Map<Expr, string>();
  /** Carried values that nothing reads after the round has begun to change them, as a `break` would. */
  private readonly changeable = new Set<Expr>();
  /** The counter of the loops at each depth. */
  private readonly counters: string[] = [];
  private loopDepth = 0;
  private readonly body: BodyPrinter;
  private readonly namer: Namer;
  private readonly loopGuard: string | undefined;

  constructor(body: BodyPrinter, namer: Namer, loopGuard: string | undefined) {
    this.body = body;
    this.namer = namer;
    this.loopGuard = loopGuard;
  }

  /** The variable of a carried value that only `statement` reads, which can then go on working in it. */
  private inherited(statement: Expr, start: Expr): string | undefined {
    const free =
      this.changeable.has(start) && this.body.slotOf(start).uses === 1 && !this.labels.has(statement);
    return free ? this.body.codeOf(start).text : undefined;
  }

  /** Makes a region's parameter another name for a value from outside. */
  private alias(parameter: Expr, value: Expr): void {
    alias(this.body.slotOf(parameter), this.body.codeOf(value));
  }

  loop(statement: Extract<Expr, { kind: 'loop' }>): void {
    const {
      body: { parameters, results },
      until,
      user,
    } = statement;
    const node = this.body.nodeOf(statement);
    const count = this.body.plainText(argOf(statement, 0));
    const index = (this.counters[this.loopDepth++] ??= this.namer.claim(
      LOOP_INDICES.find((name) => !this.namer.has(name)) ?? 'i',
    ));
    for (const [at, parameter] of parameters.entries()) {
      if (at <= results.length) continue;
      this.body.plainText(argOf(statement, at));
      this.alias(parameter, argOf(statement, at));
    }
    if (parameters[0]) this.body.bind(parameters[0], index);
    const carried = parameters.slice(1, results.length + 1).map((parameter, at) => {
      const start = argOf(statement, at + 1);
      const wish = this.labels.get(statement) ?? (parameter.kind === 'parameter' ? parameter.name : 'value');
      if (!until) this.changeable.add(parameter);
      return this.body.bind(
        parameter,
        this.inherited(statement, start) ?? this.body.declare(start.type, wish, statement, start),
      );
    });
    const tests = [!user?.endless && `${index} < ${count}`, user && this.loopGuard]
      .filter(Boolean)
      .join(' && ');
    this.body.nested(`for (int ${index} = 0;${tests && ' '}${tests}; ${index}++) {`, statement, () => {
      if (until) this.body.statement(until, (code) => `if (${code}) break;`, node);
      for (const result of results) this.body.compute(result);
      // All carried values change at once, so one that reads an earlier one is worked out before any is assigned.
      const earlier = new Set<string | undefined>();
      for (const [at, result] of results.entries()) {
        const words = this.body.codeOf(result).text.match(/(?<![.\w])\w+/g);
        if (words?.some((word) => earlier.has(word))) this.body.name(this.body.slotOf(result));
        earlier.add(carried[at]);
      }
      for (const [at, result] of results.entries()) {
        const own = parameters[at + 1];
        const [left, right] = result.args;
        const inlined = !this.body.codeOf(result).plain;
        if (
          inlined &&
          result.kind === 'operator' &&
          right &&
          left === own &&
          COMPOUND.includes(result.symbol)
        ) {
          this.body.emit(
            `${carried[at]} ${result.symbol}= ${this.body.codeOf(right).text};`,
            node,
            this.body.codeOf(result),
          );
        } else if (result !== own && this.body.codeOf(result).text !== carried[at]) {
          this.body.statement(result, (code) => `${carried[at]} = ${code};`, node);
        }
      }
    });
    this.loopDepth--;
    this.body.close(statement, carried);
  }

  branch(statement: Expr, arms: readonly [Region, Region], wishes: readonly string[]): void {
    const node = this.body.nodeOf(statement);
    for (const at of arms[0].parameters.keys()) this.body.plainText(argOf(statement, at + 1));
    // The values that an arm only passes on are the starting values, and the arm is left out.
    const idle = arms.findLast((arm) => arm.results.every((_, at) => passes(arm, at) >= 0));
    const changes = (arm: Region, at: number): boolean => !idle || passes(arm, at) !== passes(idle, at);
    const names = arms[0].results.map(({ type }, at, { length }) => {
      const start = idle && argOf(statement, passes(idle, at) + 1);
      const inherited = start && length === 1 ? this.inherited(statement, start) : undefined;
      const wish = this.labels.get(statement) ?? wishes[at] ?? 'value';
      return inherited ?? this.body.declare(type, wish, statement, start);
    });
    const { text, precedence } = this.body.codeOf(argOf(statement, 0));
    const opposite = precedence === PRIMARY ? `!${text}` : `!(${text})`;
    const openings = [`if (${text}) {`, idle ? `if (${opposite}) {` : '} else {'];
    const busy = arms.filter((arm) => arm.results.some((_, at) => changes(arm, at)));
    for (const arm of busy) {
      for (const [at, parameter] of arm.parameters.entries()) this.alias(parameter, argOf(statement, at + 1));
      this.body.nested(openings[arms.indexOf(arm)] ?? '', statement, () => {
        for (const [at, result] of arm.results.entries())
          if (changes(arm, at)) this.body.statement(result, (code) => `${names[at]} = ${code};`, node);
      });
    }
    this.body.close(statement, names, busy.length > 0);
  }
}
