import { Namer, portableName } from '../../core/namer.ts';
import { quote, warning } from '../../core/diagnostics.ts';
import { nameProblem, type NameScope } from '../../core/names.ts';
import { fitValue, type Value } from '../../core/values.ts';
import type { Program } from '../flow/stage.ts';
import type { Report } from '../../glsl/problem.ts';
import { placeOf, type Token } from '../../glsl/tokens.ts';
import type { Unit, Variable } from '../../glsl/syntax/tree.ts';
import { sourceFor } from './usual-names.ts';

/** What the preview feeds an input of the shader with: a live source, a mesh attribute or a test pattern. */
export interface Tie {
  readonly name: string;
  readonly kind: 'source' | 'mesh' | 'texture';
  readonly to: string;
}

const NOTED = /\buniform[ \t]+(?:\w+[ \t]+){1,2}(\w+)[ \t]*(?:;[ \t]*)?\/[/*][ \t]*=([^;\n*]{1,200})/g;

/** What is gathered while a program's interface is declared. */
export class Draft {
  readonly program: Program;
  readonly ties: Tie[] = [];
  /** The names that some target reserves, each with the one that it has in the graph. */
  readonly renamed = new Map<string, string>();
  /** Where each declaration stands in the source. */
  readonly tokens = new Map<string, Token>();
  readonly hasView: boolean;
  readonly #notes: ReadonlyMap<string, string>;

  constructor(units: readonly Unit[], texts: readonly string[], report: Report) {
    const variables = units.flatMap(({ globals }) => globals).filter(({ storage }) => storage !== 'global');
    const types = units.flatMap(({ structs, blocks, interfaces }) => [
      ...structs.keys(),
      ...blocks.map(({ block }) => block.name),
      ...interfaces.map(({ name }) => name),
    ]);
    const namer = new Namer(
      [...variables.map(({ name }) => name), ...types].map((name) => portableName(name)),
    );
    this.program = {
      report,
      namer,
      root: { nodes: [] },
      sources: new Map(),
      spellings: new Map(),
      codeNotes: new Map(),
      statements: 0,
      builtInCalls: new Map(),
    };
    this.hasView = variables.some(({ name, type }) =>
      [{ name, type }, ...(type.kind === 'struct' ? type.members : [])].some(
        (each) => sourceFor(each.name, each.type) === 'camera.view',
      ),
    );
    this.#notes = new Map(
      texts.flatMap((text) => [...text.matchAll(NOTED)].map(([, name = '', note = '']) => [name, note])),
    );
  }

  /** A name of the interface as the graph has it. A change breaks the host's look-up, so it gets a warning. */
  exported(name: string, token: Token, scope: NameScope = 'global'): string {
    const portable = portableName(name, scope);
    if (portable !== name) {
      this.renamed.set(name, portable);
      const hint = `It is ${quote(portable)} in the graph, and the host has to use that name.`;
      this.program.report.add(warning('renamed', nameProblem(name, scope) ?? '', placeOf(token), hint));
    }
    return portable;
  }

  /** A new name for what may share its own with the other stage in GLSL, but not in a graph. */
  displaced(name: string, token: Token): string {
    const free = this.program.namer.claim(name);
    const message = `The other stage uses the name ${quote(name)} for something else, and a graph has one set of names.`;
    this.program.report.add(
      warning('renamed', message, placeOf(token), `This one is ${quote(free)} in the graph.`),
    );
    return free;
  }

  /** The name of a block's instance, which no host sees and so may give way. */
  instanceName(preferred: string): string {
    return this.program.namer.claim(preferred);
  }

  /** The value in a comment behind a declaration, as in `uniform float size; // = 0.04`. */
  notedValue({ name, type }: Variable): Value | undefined {
    const text = this.#notes.get(name);
    const words = text?.replace(/^\s*\w+\s*\(/, '').match(/true|false|-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?/g);
    const parts = words
      ?.map((word) => (word === 'true' ? 1 : Number(word) || 0))
      .filter((part) => Math.abs(part) < 1e38);
    return parts?.length ? fitValue(type, parts.length === 1 ? parts[0] : parts) : undefined;
  }
}
