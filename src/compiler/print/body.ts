import { NONE } from '../../core/lists.ts';
import { declarator, elementOf, type GlslType } from '../../core/types.ts';
import { conditionalOperands, takesDerivatives } from '../../ir/derivatives.ts';
import { argOf, type Expr, type FunctionBody, type Global } from '../../ir/expr.ts';
import { ExprTable } from '../../ir/table.ts';
import { calleeOf } from '../../ir/walk.ts';
import { INDENT } from '../../layout/declare.ts';
import type { Origins } from '../analysis/origins.ts';
import { callText, expressionText, isPlain, precedenceOf } from './expression.ts';
import type { Line } from './line.ts';
import { isListing, listingText } from './lists.ts';
import type { Namer } from '../../core/namer.ts';
import { RegionPrinter } from './regions.ts';
import { newSlot, nextArg, nodesIn, rename, survey, type Printed, type Slot } from './slots.ts';

export interface PrintContext {
  readonly origins: Origins;
  /** How this stage reads a global. */
  readonly resolve: (global: Global, type: GlslType) => Expr;
  readonly functionName: (callee: FunctionBody) => string;
  /** A condition that counts a round and fails once there were too many, where loops are bounded. */
  readonly loopGuard?: string;
  /** Nothing will ask which nodes a line computes. */
  readonly textOnly?: boolean;
}

/** An expression longer than this has its longest parts named. That also bounds the nesting a driver has to take. */
const LONGEST_EXPRESSION = 72;
const SHORTEST_NAMED_PART = 16;

/** `Rig(…).weights` is valid, but crashes Chromium's GPU process unless the struct goes through a variable. */
function readsConstantStruct({ kind, args }: Expr): boolean {
  const whole = kind === 'field' || kind === 'index' ? args[0] : undefined;
  return whole?.constant === true && elementOf(whole.type).kind === 'struct';
}

/** What the function that an expression calls names one of its arguments. */
function parameterName(expr: Expr, at: number): string | undefined {
  const parameter = calleeOf(expr)?.parameters[at];
  return parameter?.kind === 'parameter' ? parameter.name : undefined;
}

const inlinedLength = ({ plain, text }: Slot): number => (plain ? 0 : text.length);

function isRegionResult(expr: Expr): boolean {
  return expr.kind === 'result' && argOf(expr, 0).kind !== 'call';
}

/** Prints the statements of one function. Each value is computed once, just before the first statement that needs it. */
export class BodyPrinter {
  readonly lines: Line[] = [];
  private readonly slots = new ExprTable<Slot>();
  /** The variables that a loop, a branch or a call's `out` arguments left their results in. */
  private readonly results = new Map<Expr, readonly string[]>();
  /** Values in a variable of the name that they asked for, each with the block that it was computed in. */
  private readonly steps = new Map<Expr, readonly Slot[]>();
  private readonly context: PrintContext;
  private readonly namer: Namer;
  private readonly regions: RegionPrinter;
  private indent = INDENT;
  /** What was computed inside the innermost braces that are open, other than the function's own. */
  private computed: Slot[] = [];

  /** `roots` are all the values that will be asked for, each as often as it will be. */
  constructor(context: PrintContext, namer: Namer, roots: readonly Expr[]) {
    this.context = context;
    this.namer = namer;
    this.regions = new RegionPrinter(this, namer, context.loopGuard);
    const argsOf = (expr: Expr): readonly Expr[] =>
      expr.kind === 'global' ? [context.resolve(expr.global, expr.type)] : expr.args;
    const slotOf = (expr: Expr): Slot => this.slotOf(expr);
    for (const { expr, origin } of survey(roots.map(slotOf), slotOf, argsOf))
      if (origin?.labelled && isRegionResult(expr)) this.regions.labels.set(argOf(expr, 0), origin.name);
  }

  /** Gives a parameter or a carried value its name. */
  bind(expr: Expr, name = this.namer.claim(expr.kind === 'parameter' ? expr.name : 'value')): string {
    rename(this.slotOf(expr), name);
    return name;
  }

  /** Writes a statement around a value, after whatever the value needs. */
  statement(value: Expr, write: (code: string) => string, node?: string): void {
    this.compute(value);
    const code = this.codeOf(value);
    this.emit(write(code.text), node, code);
  }

  slotOf(expr: Expr): Slot {
    const known = this.slots.get(expr);
    if (known) return known;
    const slot = newSlot(expr, this.context.origins.get(expr));
    this.slots.add(expr, slot);
    return slot;
  }

  emit(text: string, node: string | undefined, code?: Printed): void {
    const nodes = this.context.textOnly ? NONE : nodesIn(code, node);
    if (!text.includes('\n')) this.lines.push({ text: this.indent + text, nodes });
    else for (const line of text.split('\n')) this.lines.push({ text: this.indent + line, nodes });
  }

  codeOf(expr: Expr): Printed {
    const slot = this.slotOf(expr);
    if (!slot.seen) throw new TypeError(`A ${expr.kind} is used outside its region.`);
    return slot;
  }

  nodeOf(expr: Expr): string | undefined {
    return this.slotOf(expr).owner?.node;
  }

  /** Puts a value into a variable, which later uses read. */
  name(slot: Slot, role?: string): void {
    const { expr, origin, owner, text } = slot;
    let wish = origin?.labelled
      ? origin.name
      : (expr.hint ?? origin?.name ?? role ?? `${owner?.name ?? ''} part`);
    // `ggxValue = ggx(…)` reads better than the number that the namer would add.
    if (text[wish.length] === '(' && text.startsWith(wish)) wish += 'Value';
    const earlier = origin?.labelled || expr.hint === undefined ? undefined : this.earlierStep(expr);
    const name = earlier ?? this.namer.claim(wish);
    this.emit(`${earlier ?? declarator(expr.type, name)} = ${text};`, owner?.node, slot);
    rename(slot, name);
    if (wish === expr.hint) this.steps.set(expr, this.computed);
  }

  /** Steps of one node that ask for the same name, each read only by the next, share a variable. */
  private earlierStep(expr: Expr): string | undefined {
    const step = expr.args.find(
      (arg) =>
        this.steps.get(arg) === this.computed &&
        arg.hint === expr.hint &&
        arg.type === expr.type &&
        this.slotOf(arg).uses === 1 &&
        !this.slotOf(arg).origin,
    );
    return step && this.codeOf(step).text;
  }

  plainText(expr: Expr): string {
    if (!this.codeOf(expr).plain) this.name(this.slotOf(expr));
    return this.codeOf(expr).text;
  }

  /** Inside a region, all that it captures is already seen, so only its own values are visited. */
  compute(root: Expr): void {
    const waiting: Slot[] = [];
    for (let slot: Slot | undefined = this.slotOf(root); slot && !slot.seen;) {
      const arg: Slot | undefined = nextArg(slot);
      if (!arg) {
        this.print(slot);
        slot = waiting.pop();
      } else if (!arg.seen) {
        waiting.push(slot);
        slot = arg;
      }
    }
  }

  private print(slot: Slot): void {
    slot.seen = true;
    if (this.indent !== INDENT) this.computed.push(slot);
    const { expr } = slot;
    if (expr.kind === 'loop') this.regions.loop(expr);
    else if (expr.kind === 'branch') this.regions.branch(expr, expr.arms, expr.names);
    else if (expr.kind === 'replace') this.replace(expr);
    else this.value(slot);
  }

  private replace(expr: Expr): void {
    const name = this.declare(
      expr.type,
      this.context.origins.get(expr)?.name ?? 'elements',
      expr,
      argOf(expr, 0),
    );
    const index = this.plainText(argOf(expr, 1));
    const value = this.codeOf(argOf(expr, 2));
    this.emit(`${name}[${index}] = ${value.text};`, this.nodeOf(expr), value);
    this.bind(expr, name);
  }

  private value(slot: Slot): void {
    const { expr, args, origin } = slot;
    const outs = expr.kind === 'call' && expr.outs.length > 0 ? this.declareOuts(expr) : NONE;
    if (readsConstantStruct(expr)) this.plainText(argOf(expr, 0));
    for (const arg of conditionalOperands(expr))
      if (this.codeOf(arg).derivatives) this.name(this.slotOf(arg));
    // The first of a run of steps gets its variable even if it is plain.
    for (const arg of expr.hint ? args : NONE)
      if (arg.expr.hint === expr.hint && arg.expr.kind === 'construct' && !this.steps.has(arg.expr))
        this.name(arg);
    slot.text = this.shortened(slot, outs);
    slot.precedence = precedenceOf(expr, args, slot.text);
    slot.plain = isPlain(expr, args, slot.text);
    slot.node = origin?.node;
    slot.inlined = args;
    slot.derivatives = takesDerivatives(expr);
    for (const { derivatives } of args) slot.derivatives ||= derivatives;
    if (outs.length > 0) this.results.set(expr, outs);
    if (expr.kind === 'call' && expr.returnsNothing) {
      this.emit(`${slot.text};`, slot.owner?.node, slot);
      return void this.bind(expr, '');
    }
    const shared = !slot.plain && (slot.uses > 1 || expr.hint !== undefined);
    const labelled = origin?.labelled && expr.kind !== 'global' && !isRegionResult(expr);
    if (shared || outs.length > 0 || labelled) this.name(slot);
  }

  private declareOuts(call: Extract<Expr, { kind: 'call' }>): string[] {
    return call.outs.map(({ name, type, from }) =>
      this.declare(type, name, call, from === undefined ? undefined : call.args[from]),
    );
  }

  /** The text of an expression, with as many of its parts named as it takes to fit on a line. */
  private shortened(slot: Slot, outs: readonly string[]): string {
    const { expr, args } = slot;
    let text = this.compose(slot, outs);
    if (text.length <= LONGEST_EXPRESSION) return text;
    if (isListing(expr)) {
      for (const arg of args) if (inlinedLength(arg) > LONGEST_EXPRESSION) this.name(arg);
      text = this.compose(slot, outs);
      return text.length > LONGEST_EXPRESSION ? listingText(expr, args) : text;
    }
    while (text.length > LONGEST_EXPRESSION) {
      let longest: Slot | undefined;
      for (const arg of args)
        if (inlinedLength(arg) > (longest ? inlinedLength(longest) : SHORTEST_NAMED_PART)) longest = arg;
      if (!longest) break;
      this.name(longest, parameterName(expr, args.indexOf(longest)));
      text = this.compose(slot, outs);
    }
    return text;
  }

  private compose({ expr, args }: Slot, outs: readonly string[]): string {
    if (expr.kind === 'result') return this.results.get(argOf(expr, 0))?.[expr.index] ?? '';
    return expr.kind === 'call' ? this.call(expr, args, outs) : expressionText(expr, args);
  }

  private call(
    call: Extract<Expr, { kind: 'call' }>,
    args: readonly Slot[],
    outs: readonly string[],
  ): string {
    const callee = typeof call.callee === 'string' ? call.callee : this.context.functionName(call.callee);
    if (outs.length === 0) return callText(callee, args);
    const copied = new Set(call.outs.map(({ from }) => from));
    const list: { text: string }[] = args.filter((_, at) => !copied.has(at));
    for (const [index, { at = list.length }] of call.outs.entries())
      list.splice(at, 0, { text: outs[index] ?? '' });
    return callText(callee, list);
  }

  declare(type: GlslType, wish: string, owner: Expr, start?: Expr): string {
    const code = start && this.codeOf(start);
    const name = this.namer.claim(wish);
    this.emit(`${declarator(type, name)}${code ? ` = ${code.text}` : ''};`, this.nodeOf(owner), code);
    return name;
  }

  /** What was computed between the braces is out of scope after them, and is computed again if it is needed again. */
  nested(opening: string, owner: Expr, print: () => void): void {
    const [indent, computed] = [this.indent, this.computed];
    this.emit(opening, this.nodeOf(owner));
    [this.indent, this.computed] = [indent + INDENT, []];
    print();
    for (const slot of this.computed) slot.seen = false;
    [this.indent, this.computed] = [indent, computed];
  }

  close(statement: Expr, results: readonly string[], opened = true): void {
    if (opened) this.emit('}', this.nodeOf(statement));
    this.results.set(statement, results);
    this.bind(statement, '');
  }
}
