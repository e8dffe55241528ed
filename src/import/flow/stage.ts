import type { Namer } from '../../core/namer.ts';
import { count, quote } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { overLimit, type Report } from '../../glsl/problem.ts';
import { placeOf, problemAt, type Token } from '../../glsl/tokens.ts';
import { effectsOf, effectsOfCalling } from '../../glsl/syntax/effects.ts';
import type { Routine, Unit, Variable } from '../../glsl/syntax/tree.ts';
import { zeroOf } from './aggregates.ts';
import { invoke, subgraphOf, type Callable } from './calls.ts';
import { codeOf } from './code.ts';
import { costOf } from './cost.ts';
import { evaluate } from './expressions.ts';
import type { Cell } from './cells.ts';
import { Flow } from './flow.ts';
import { store } from './lvalues.ts';
import { run } from './statements.ts';
import { Inexpressible, outputOf, type Node, type Region, type Value } from './values.ts';

/** Why there is a Code node. */
export interface CodeNote {
  readonly name: string;
  readonly token: Token;
  readonly reason: string;
}

/** What the stages of one program share. */
export interface Program {
  readonly report: Report;
  /** The graph at the top. */
  readonly root: Region;
  /** Issues the names of functions. */
  readonly namer: Namer;
  /** The values of uniforms, attributes, built-ins and varyings. */
  readonly sources: Map<Variable, Value>;
  /** How a Code node names each uniform. */
  readonly spellings: Map<Variable, string>;
  readonly codeNotes: Map<Node, CodeNote>;
  /** How many statements have run. */
  statements: number;
  /** Where the source calls each built-in function that became a node. */
  readonly builtInCalls: Map<Node, Token>;
}

function expressed<T>(work: () => T): T | Inexpressible {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Inexpressible) return thrown;
    throw thrown;
  }
}

/** What the functions of one stage share. */
export class StageContext {
  readonly unit: Unit;
  readonly program: Program;
  readonly #callables = new Map<Routine, Callable | Inexpressible>();
  readonly #threaded = new Set<Variable>();
  #steps = 0;
  /** The parameter through which Shadertoy's entry gives its colour. */
  #color: Cell | undefined;

  constructor(unit: Unit, program: Program) {
    this.unit = unit;
    this.program = program;
    for (const variable of unit.globals) {
      const { storage, assigned, initial } = variable;
      const { uses, writes, calls } = effectsOf([initial]);
      const varies =
        assigned || writes.size + calls.size > 0 || [...uses].some((each) => this.isThreaded(each));
      if (
        storage === 'out' ||
        (storage === 'in' && unit.stage === 'fragment') ||
        (storage === 'global' && varies)
      )
        this.#threaded.add(variable);
    }
  }

  /** Whether a global has to be passed into functions, because it changes or its node stands only at the top. */
  isThreaded(variable: Variable): boolean {
    return this.#threaded.has(variable);
  }

  /** The label for the values of a variable. */
  labelOf(cell: Cell): string {
    return cell === this.#color
      ? 'fragColor'
      : cell.name.replace(/^gl_Frag(?:Color|Data0|Data(\d))$/, 'fragColor$1');
  }

  spend(token: Token, steps = 1): void {
    if ((this.#steps += steps) > LIMITS.importedSteps)
      throw overLimit('The shader is longer than', count(LIMITS.importedSteps, 'operation'), placeOf(token));
  }

  /** Overloads are told apart by the types in which they differ. */
  nameOf({ name, parameters }: Routine): string {
    const typesOf = (list: Routine['parameters']): string[] => list.map(({ variable }) => variable.type.name);
    const overloads = this.unit.routines
      .filter((each) => each.name === name)
      .map((each) => typesOf(each.parameters));
    const telling = typesOf(parameters).filter((type, at) => overloads.some((other) => other[at] !== type));
    return this.program.namer.claim([name, ...telling.slice(0, 3)].join('_').replace(/\W/g, ''));
  }

  /** Throws if the function can be neither a graph nor a Code node, which makes its caller a Code node. */
  callableOf(routine: Routine): Callable {
    const callable = this.#prepare(routine);
    if (callable instanceof Inexpressible) throw callable;
    return callable;
  }

  #prepare(routine: Routine): Callable | Inexpressible {
    let callable = this.#callables.get(routine);
    if (!callable) {
      const graph = expressed(() => subgraphOf(this, routine));
      callable =
        graph instanceof Inexpressible ? expressed(() => codeOf(this, routine, graph.message)) : graph;
      this.#callables.set(routine, callable);
    }
    return callable;
  }

  /** Runs the stage, and gives what its globals and the entry's parameters hold at the end. `given` has their first values. */
  run(entry: Routine, given: ReadonlyMap<Variable, Value>): (cell: Cell) => Value {
    const { uses, calls } = effectsOfCalling(entry, entry.token);
    this.#color = entry.parameters[0]?.variable;
    // With callees first, the depth of calls never adds to that of the code around them.
    for (const routine of calls) this.#prepare(routine);
    const begin = (isWhole: boolean): Flow => {
      const flow = new Flow(this, entry, this.program.root);
      for (const variable of [...this.#threaded, ...entry.parameters.map((each) => each.variable)]) {
        const isNeeded =
          variable.storage !== 'global' || (!isWhole && (uses.has(variable) || variable.initial));
        if (!isNeeded) continue;
        flow.next();
        const first = given.get(variable) ?? this.program.sources.get(variable);
        if (first && variable.storage === 'in')
          flow.state.set(variable, Object.assign(first, { name: variable.name }));
        else
          store(
            flow,
            variable,
            first ?? (variable.initial ? evaluate(flow, variable.initial) : zeroOf(flow, variable.type)),
          );
      }
      return flow;
    };
    const graph = expressed(() => {
      const flow = begin(false);
      const from = flow.root.nodes.length;
      run(flow, entry.definition?.body ?? []);
      // Measuring it refuses a graph that nests too deep.
      costOf(flow.root.nodes.slice(from));
      return flow;
    });
    if (graph instanceof Flow) return (cell) => graph.get(cell);

    const callable = expressed(() => codeOf(this, entry, graph.message, true));
    if (callable instanceof Inexpressible) {
      const message = `${quote(entry.name)} cannot be a graph, because ${graph.message}, nor a Code node, because ${callable.message}.`;
      throw problemAt(entry.token, 'unsupported', message);
    }
    const flow = begin(true);
    const node = invoke(flow, callable, given);
    for (const [cell, port] of callable.gives) flow.state.set(cell, outputOf(node, port, cell.type));
    return (cell) => flow.get(cell);
  }
}
