import type { SourceNames } from './source.ts';
import { declarator } from '../../core/types.ts';
import type { Expr, FunctionBody } from '../../ir/expr.ts';
import { BodyPrinter, type PrintContext } from './body.ts';
import type { Line } from './line.ts';
import type { Namer } from '../../core/namer.ts';

/** One effect of `main`: `write` puts the statement around the code of `value`. */
export interface Statement {
  readonly value: Expr;
  readonly write: (code: string) => string;
  readonly node: string;
}

/** Functions that ask for one name share it as overloads, as long as their parameters tell them apart. */
export function nameFunctions(
  functions: readonly FunctionBody[],
  globals: Namer,
  sources: SourceNames,
): Map<FunctionBody, string> {
  const shared = new Map<string, string>();
  const signatures = new Set<string>();
  const nameOf = ({ name, parameters, results, source, declared }: FunctionBody): string => {
    if (source) return sources.get(source.text)?.get(name) ?? name;
    if (declared) return name;
    const signature = [name, ...[...parameters, ...results.slice(1)].map(({ type }) => type.name)].join();
    if (signatures.has(signature)) return globals.claim(name);
    signatures.add(signature);
    const issued = shared.get(name) ?? globals.claim(name);
    shared.set(name, issued);
    return issued;
  };
  return new Map(functions.map((callee) => [callee, nameOf(callee)]));
}

/** `visible` holds the names from outside that the function must not hide. */
export function printFunction(callee: FunctionBody, context: PrintContext, visible: Namer): Line[] {
  const namer = visible.inner();
  const [returned, ...outs] = callee.results;
  if (!returned) throw new TypeError(`${callee.name}() has no result.`);
  const body = new BodyPrinter(context, namer, callee.results);
  const parameters = callee.parameters.map((parameter) => declarator(parameter.type, body.bind(parameter)));
  const names = outs.map((_, at) => namer.claim(callee.resultNames[at + 1] ?? 'value'));
  for (const [at, value] of outs.entries()) {
    parameters.push(`out ${declarator(value.type, names[at] ?? '')}`);
    body.statement(value, (code) => `${names[at]} = ${code};`);
  }
  body.statement(returned, (code) => `return ${code};`);
  return [
    { text: `${returned.type.name} ${context.functionName(callee)}(${parameters.join(', ')}) {` },
    ...body.lines,
    { text: '}' },
  ];
}

export function printMain(statements: readonly Statement[], context: PrintContext, globals: Namer): Line[] {
  const body = new BodyPrinter(
    context,
    globals.inner(),
    statements.map(({ value }) => value),
  );
  for (const { value, write, node } of statements) body.statement(value, write, node);
  return [{ text: 'void main() {' }, ...body.lines, { text: '}' }];
}
