import type { Block } from '../core/blocks.ts';
import { isError, quote, warning, type Diagnostic, type Place } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import type { StructType } from '../core/types.ts';
import type { Declared } from '../glsl/declarations/block.ts';
import { isForVulkan } from '../glsl/declarations/dialect.ts';
import { tooManyMembers } from '../glsl/declarations/members.ts';
import { placementProblems } from '../glsl/declarations/placement.ts';
import type { Body } from '../glsl/declarations/scope.ts';
import { TopLevel } from '../glsl/declarations/top-level.ts';
import { assumed } from '../glsl/conditions.ts';
import { Files, type IncludeReader } from '../glsl/files.ts';
import { tokenize } from '../glsl/lexer.ts';
import { Preprocessor } from '../glsl/preprocessor.ts';
import { attempt, Problem, Refusal, Report } from '../glsl/problem.ts';
import { placeOf } from '../glsl/tokens.ts';
import { blockIdentity } from './identity.ts';
import { shadersIn } from '../glsl/text/shaders.ts';

export interface ReadOptions {
  /** Names the source in diagnostics and to `readInclude`. */
  readonly file?: string;
  /** Macros, as `-D` gives them. They also fill the `${name}` of a template. */
  readonly defines?: Readonly<Record<string, string | number>>;
  /** Without it, an `#include` is passed over with a warning. */
  readonly readInclude?: IncludeReader;
  /** Words the advice on how to give values to names that have none. */
  readonly defineHint?: (names: readonly string[]) => string;
}

/** Where the name of a struct or block stands, and that of each member. */
export interface Places {
  readonly place: Place;
  readonly memberPlaces: readonly Place[];
}

export interface SourceBlock extends Places {
  readonly block: Block;
}

export interface SourceStruct extends Places {
  readonly type: StructType;
}

export interface BlocksRead {
  /** The blocks that have no error. One that is declared again alike, as in a second stage, is here once. */
  readonly blocks: SourceBlock[];
  /** The structs that could be in a block, used or not, each after those it contains. */
  readonly structs: SourceStruct[];
  readonly diagnostics: Diagnostic[];
  /** Names whose values some block needs. Give them in `defines` and read again. */
  readonly missingSizes: string[];
}

/** The findings of a body and of all structs inside it, innermost first. */
function findingsIn(body: Body, seen: Set<Body>): Problem[] {
  const bodies: Body[] = [];
  for (const pending = [body]; pending.length > 0;) {
    const next = pending.pop();
    if (!next || seen.has(next)) continue;
    seen.add(next);
    bodies.push(next);
    for (const struct of next.structs) pending.push(struct.body);
  }
  return bodies.reverse().flatMap(({ findings }) => findings);
}

/**
 * The uniform, buffer and push-constant blocks in GLSL, or in a page or program that holds GLSL. Never throws for
 * what the source holds, and gives no block whose offsets would be a guess.
 */
export function readBlocks(source: string | Uint8Array, options: ReadOptions = {}): BlocksRead {
  const report = new Report();
  const blocks = new Map<string, SourceBlock>();
  const firstPlaces = new Map<string, Place>();
  const missingSizes = new Set<string>();
  const reported = new Set<Body>();
  let members = 0;
  let isVulkan = Object.hasOwn(options.defines ?? {}, 'VULKAN');

  const tell = (problem: Problem): void => {
    if (isError(problem.diagnostic)) for (const name of problem.missing) missingSizes.add(name);
    report.add(problem.advised(options.defineHint));
  };

  const accept = ({ name, body, findings, block }: Declared): void => {
    if (body.sound && (members += body.unfolded) > LIMITS.blockMembers) throw tooManyMembers(name);
    const own = block ? [...findings, ...placementProblems(block, name, body.tokens, isVulkan)] : findings;
    [...findingsIn(body, reported), ...own].forEach(tell);
    if (!block || own.some(({ diagnostic }) => isError(diagnostic))) return;
    const identity = blockIdentity(block);
    if (blocks.has(identity)) return;
    const place = placeOf(name);
    const earlier = firstPlaces.get(block.name);
    if (earlier) {
      const message = `${quote(block.name)} differs from the block of that name on line ${earlier.line}.`;
      report.add(
        warning('block-redefined', message, place, 'Stages that share a block must declare it alike.'),
      );
    }
    firstPlaces.set(block.name, earlier ?? place);
    blocks.set(identity, { block, place, memberPlaces: body.tokens.map(placeOf) });
  };

  const orTell = (work: () => void): void => {
    const problem = attempt(work);
    if (problem instanceof Problem) tell(problem);
  };

  const topLevel = new TopLevel(report, accept);
  const readAll = (): void => {
    const files = new Files(options.readInclude, report);
    const file = files.open(source, options.file);
    const preprocessor = new Preprocessor(files, options.defines ?? {}, report);
    for (const shader of shadersIn(file.content)) {
      orTell(() => {
        const text = preprocessor.run(tokenize(shader, file, report));
        isVulkan ||= isForVulkan(text.tokens);
        for (const each of text.assumptions)
          if (each.hidesBlock) tell(assumed(each, 'A block that is left out here'));
        topLevel.read(text, isVulkan);
      });
    }
  };

  try {
    orTell(readAll);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    const diagnostics = [...report.diagnostics, thrown.diagnostic];
    return { blocks: [], structs: [], diagnostics, missingSizes: [...missingSizes] };
  }
  return {
    blocks: [...blocks.values()],
    structs: [...topLevel.scope.declaredStructs]
      .filter(({ body }) => body.sound)
      .map(({ name, type, body }) => ({
        type,
        place: placeOf(name),
        memberPlaces: body.tokens.map(placeOf),
      })),
    diagnostics: report.diagnostics,
    missingSizes: [...missingSizes],
  };
}
