import { Namer } from '../../core/namer.ts';
import { quote } from '../../core/diagnostics.ts';
import { declarator } from '../../core/types.ts';
import { INDENT } from '../../layout/declare.ts';
import { modernName } from '../../glsl/syntax/built-ins.ts';
import { effectsOf, effectsOfCalling } from '../../glsl/syntax/effects.ts';
import type { Listing, Routine, Unit, Variable } from '../../glsl/syntax/tree.ts';
import { holdsSampler, VOID } from '../../glsl/syntax/typing.ts';
import { checkExpressible } from './aggregates.ts';
import type { Callable } from './calls.ts';
import { DISCARDED, type Cell } from './cells.ts';
import type { StageContext } from './stage.ts';
import { Inexpressible, type Plain } from './values.ts';

/** The tokens of a listing, with macros expanded, as indented text. `spell` gives the text for a global. */
function textOf(
  { tokens }: Unit,
  { from, to, mentions }: Listing,
  spell: (cell: Cell) => string,
  main: string,
): string {
  const mentioned = new Map(mentions.map((mention) => [mention.from, mention]));
  let text = '';
  for (let at = from, depth = 0, token; at < to && (token = tokens[at]); at++) {
    const mention = mentioned.get(at);
    const previous = tokens[at - 1];
    depth -= Number(token.text === '}');
    // Tokens that macros put side by side must not run together.
    const isApart =
      token.afterSpace ||
      (!/[()[\],;.]/.test(`${previous?.text}${token.text}`) &&
        previous?.at !== token.at - (previous?.text.length ?? 0));
    if (at > from)
      text += token.startsLine
        ? `\n${INDENT.repeat(depth)}`
        : isApart || (previous?.kind === 'word' && token.kind !== 'symbol')
          ? ' '
          : '';
    depth += Number(token.text === '{');
    if (mention) at = mention.to - 1;
    if (mention) text += spell(mention.variable);
    else if (token.text === 'discard') text += `${spell(DISCARDED)} = true`;
    else text += token.text === 'main' ? main : modernName(token.text);
  }
  return text;
}

/** The globals and functions that a function needs, with those that their initializers need. */
function needsOf(routine: Routine): { globals: Set<Variable>; routines: Set<Routine> } {
  const { uses, calls } = effectsOfCalling(routine, routine.token);
  const [globals, routines] = [new Set(uses), new Set<Routine>()];
  for (const { initial } of globals) {
    const inner = effectsOf([initial]);
    for (const each of inner.uses) globals.add(each);
    if (inner.calls.size > 0) throw new Inexpressible('the initializer of a global calls a function');
  }
  for (const each of [...calls, routine]) routines.add(each);
  return { globals, routines };
}

/**
 * A function as a Code node, with all that it calls. What it shares with the rest of the shader becomes globals of
 * the node, which a last function copies in and out. `isWhole` says that there is no rest.
 */
export function codeOf(context: StageContext, routine: Routine, reason: string, isWhole = false): Callable {
  const { unit, program } = context;
  const { writes, discards } = effectsOfCalling(routine, routine.token);
  const { globals, routines } = needsOf(routine);
  const isPassed = (variable: Variable): boolean =>
    variable.storage === 'in' ||
    (context.isThreaded(variable) && !(isWhole && variable.storage === 'global'));
  const needed = unit.globals.filter((each) => globals.has(each));
  const passed: Cell[] = [...needed.filter(isPassed), ...(discards ? [DISCARDED] : [])];
  const own = routine.parameters.map(({ variable }) => variable);
  for (const { type } of [...own, ...passed]) checkExpressible(type);
  checkExpressible(routine.returns);
  const bundle = own.find(({ type }) => type.kind !== 'opaque' && holdsSampler(type));
  if (bundle) throw new Inexpressible(`${quote(bundle.name)} holds samplers`);

  const namer = new Namer(['result', ...unit.tokens.map(({ text }) => text)]);
  const spellings = new Map(
    passed.map((cell) => [cell, namer.claim(`${cell.name.replace(/^gl_/, '')} here`)]),
  );
  const spell = (cell: Cell & Partial<Variable>): string =>
    spellings.get(cell) ?? [...program.spellings].find(([each]) => each === cell)?.[1] ?? cell.name;
  const name = routine.name === 'main' ? namer.claim(`${unit.stage}Main`) : routine.name;
  const sections = [
    ...passed.map((cell) => `${declarator(cell.type, spell(cell))};`),
    ...needed.flatMap((variable) => {
      if (variable.storage !== 'global' || isPassed(variable)) return [];
      const listing = unit.initializers.get(variable);
      const isConst =
        listing && !variable.assigned && listing.mentions.every((each) => each.variable.constant);
      return `${isConst ? 'const ' : ''}${declarator(variable.type, variable.name)}${listing ? ` = ${textOf(unit, listing, spell, name)}` : ''};`;
    }),
    ...[...routines].flatMap(({ definition }) =>
      definition ? `\n${textOf(unit, definition.listing, spell, name)}` : [],
    ),
  ];
  if (discards && /\bwhile\b|\bfor\s*\([^;]*;\s*;/.test(sections.join()))
    throw new Inexpressible('a loop may count on discard to end it');

  const ports = new Namer([
    name,
    'result',
    ...spellings.values(),
    ...needed.filter((each) => !isPassed(each)).map(spell),
  ]);
  const [takes, gives] = [new Map<Variable, string[]>(), new Map<Cell, string>()];
  const [parameters, args, before, after]: [string[], string[], string[], string[]] = [[], [], [], []];
  const addPort = (cell: Cell, direction: string, variable?: Variable): string => {
    const port = ports.claim(cell.name.replace(/^gl_/, ''));
    parameters.push(`${direction === 'in' ? '' : `${direction} `}${declarator(cell.type, port)}`);
    if (variable && direction !== 'out') takes.set(variable, [port]);
    if (direction !== 'in') gives.set(cell, port);
    return port;
  };
  for (const { variable, direction } of routine.parameters) args.push(addPort(variable, direction, variable));
  for (const cell of passed) {
    const variable = needed.find((each) => each === cell);
    const direction = !variable ? 'out' : writes.has(variable) ? 'inout' : 'in';
    const port = addPort(cell, direction, variable);
    before.push(`${spell(cell)} = ${variable ? port : 'false'};`);
    if (direction !== 'in') after.push(`${port} = ${spell(cell)};`);
  }
  const call = `${name}(${args.join(', ')});`;
  const body =
    routine.returns === VOID
      ? [call, ...after]
      : [`${declarator(routine.returns, 'result')} = ${call}`, ...after, 'return result;'];
  const header = `${routine.returns.name} ${namer.claim(`call ${name}`)}(${parameters.join(', ')}) {`;
  const isDirect =
    passed.length === 0 &&
    own.every((each, at) => each.name === args[at] && each.type.kind !== 'array') &&
    routine.returns.kind !== 'array';
  if (!isDirect) sections.push(`\n${[header, ...before, ...body].join(`\n${INDENT}`)}\n}`);
  const params = { code: `${sections.join('\n').trim()}\n` };
  return {
    takes,
    gives,
    isEndless: /\b(for|while)\b/.test(params.code),
    node(region, inputs) {
      const node: Plain = { kind: 'plain', region, type: 'custom.code', params, inputs };
      program.codeNotes.set(node, { name: routine.name, token: routine.token, reason });
      return node;
    },
  };
}
