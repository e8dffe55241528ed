import { NONE } from '../../core/lists.ts';
import { declarator } from '../../core/types.ts';
import { INDENT } from '../../layout/declare.ts';
import { eachPart, expressionsOf } from '../schedule/traverse.ts';
import { rootOf } from '../schedule/tree.ts';
import type { Assignment, Expression, If, Loop, Statement, Statements } from '../schedule/tree.ts';
import { AND, codeOf, operand, type FunctionName } from './expression.ts';
import type { Line } from './line.ts';
import { WIDTH, wrapped } from './wrap.ts';

export interface WriteContext {
  readonly functionName: FunctionName;
  /** A condition that counts an iteration and fails once there were too many, where loops are bounded. */
  readonly loopGuard?: string;
  /** Nothing will ask which nodes a line computes. */
  readonly textOnly?: boolean;
}

/** `++` or `--`, where an assignment is a step of one. */
function incrementOf({ operator, value, target }: Assignment, isStep: boolean): string | undefined {
  const isOne = value.kind === 'literal' && value.value === 1 && target.type.kind === 'scalar';
  const counts = isStep || target.type.name !== 'float';
  return isOne && counts && (operator === '+' || operator === '-') ? operator + operator : undefined;
}

/** Spells out the statements of one function. */
export class StatementWriter {
  readonly lines: Line[] = [];
  readonly #context: WriteContext;
  readonly #equalNodes: ReadonlyMap<string, readonly string[]>;

  constructor(context: WriteContext, equalNodes: ReadonlyMap<string, readonly string[]>) {
    this.#context = context;
    this.#equalNodes = equalNodes;
  }

  block(statements: Statements, indent: string): void {
    for (const statement of statements) {
      if (statement.kind === 'if') this.#if(statement, indent, '');
      else if (statement.kind === 'loop') this.#loop(statement, indent);
      else this.#line([statement], indent, ...this.#partsOf(statement, false), ';');
    }
  }

  /** The nodes that some statements compute, the outermost first. */
  #nodesIn(statements: Statements): readonly string[] {
    if (this.#context.textOnly) return NONE;
    const nodes = new Set<string>();
    const add = (node: string | undefined): void => {
      if (node === undefined) return;
      nodes.add(node);
      for (const equal of this.#equalNodes.get(node) ?? NONE) nodes.add(equal);
    };
    for (const statement of statements) {
      add(statement.node);
      for (const expression of expressionsOf(statement)) eachPart(expression, ({ node }) => add(node));
      if (statement.kind === 'assign') add(rootOf(statement.target)?.node);
    }
    return [...nodes];
  }

  #line(sources: Statements, indent: string, before: string, value?: Expression, after = ''): void {
    const nodes = this.#nodesIn(sources);
    const texts = value
      ? wrapped(indent, before, codeOf(value, this.#context.functionName), after)
      : [indent + before + after];
    for (const text of texts) this.lines.push({ text, nodes });
  }

  #text(expression: Expression, least = 0): string {
    return operand(codeOf(expression, this.#context.functionName), least).text;
  }

  /** A statement with no block, as the text before its value, and that value. */
  #partsOf(statement: Statement, isStep: boolean): [string, Expression | undefined] {
    switch (statement.kind) {
      case 'declare': {
        const { variable, value, isConstant } = statement;
        return [
          `${isConstant ? 'const ' : ''}${declarator(variable.type, variable.name)}${value ? ' = ' : ''}`,
          value,
        ];
      }
      case 'assign': {
        const [target, increment] = [this.#text(statement.target), incrementOf(statement, isStep)];
        return increment
          ? [target + increment, undefined]
          : [`${target} ${statement.operator ?? ''}= `, statement.value];
      }
      case 'call':
        return ['', statement.value];
      case 'return':
        return [statement.value ? 'return ' : 'return', statement.value];
      default:
        return [statement.kind, undefined];
    }
  }

  #inline(statement: Statement): string {
    const [before, value] = this.#partsOf(statement, true);
    return before + (value ? this.#text(value) : '');
  }

  #close({ node }: Statement, indent: string, text = '}'): void {
    this.lines.push({ text: indent + text, nodes: node === undefined ? NONE : [node] });
  }

  #if(statement: If, indent: string, before: string): void {
    const {
      condition,
      arms: [first, second],
    } = statement;
    const [only] = first;
    const isJump =
      only && first.length === 1 && ['break', 'continue', 'discard', 'return'].includes(only.kind);
    if (isJump && !before && second.length === 0) {
      const text = `if (${this.#text(condition)}) ${this.#inline(only)};`;
      if (indent.length + text.length <= WIDTH) return this.#line([statement, only], indent, text);
    }
    this.#line([statement], indent, `${before}if (`, condition, ') {');
    this.block(first, indent + INDENT);
    if (second.length === 1 && second[0]?.kind === 'if') return this.#if(second[0], indent, '} else ');
    if (second.length > 0) this.#close(statement, indent, '} else {');
    this.block(second, indent + INDENT);
    this.#close(statement, indent);
  }

  #loop(loop: Loop, indent: string): void {
    const { start, condition, step, body, testsLast } = loop;
    const guard = loop.byUser ? this.#context.loopGuard : undefined;
    const own = condition && this.#text(condition, guard ? AND : 0);
    const test = [own, guard].filter(Boolean).join(' && ');
    const declared = start.map((each, at) =>
      at > 0 && each.kind === 'declare' && each.value
        ? `${each.variable.name} = ${this.#text(each.value)}`
        : this.#inline(each),
    );
    const clauses = [test, step.map((each) => this.#inline(each)).join(', ')].map(
      (text) => text && ` ${text}`,
    );
    const head =
      start.length + step.length > 0
        ? `for (${[declared.join(', '), ...clauses].join(';')})`
        : `while (${test || 'true'})`;
    this.#line([loop, ...start, ...step], indent, testsLast ? 'do {' : `${head} {`);
    this.block(body, indent + INDENT);
    if (testsLast) this.#line([loop], indent, `} ${head};`);
    else this.#close(loop, indent);
  }
}
