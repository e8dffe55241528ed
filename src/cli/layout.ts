import { Option, type Command } from 'commander';
import type { Compilation, PlannedBlock } from '../compiler/compilation.ts';
import type { TargetId } from '../compiler/targets.ts';
import { count, note } from '../core/diagnostics.ts';
import { decodeText } from '../core/text.ts';
import { layoutText } from '../export/bundle.ts';
import { FORMATS, formatBlocks, type Format } from '../export/formats/index.ts';
import { graphLayout } from '../export/layout-json.ts';
import { readBlocks } from '../import/blocks.ts';
import { blockIdentity } from '../import/identity.ts';
import { optimizeBlock } from '../layout/optimize.ts';
import { driverDecides, layoutBlock, type BlockLayout } from '../layout/tree.ts';
import { displayName, readInput, report } from './files.ts';
import { addGlslOptions, readingOptions, withIncludeHints, type GlslOptions } from './glsl.ts';
import { compileGraphBytes, targetOption } from './graph.ts';

interface LayoutOptions extends GlslOptions {
  readonly format: Format;
  readonly target: TargetId;
  readonly optimize?: boolean;
}

/** The blocks of one file, and its compilation if it is a graph. */
interface InputBlocks {
  readonly layouts: readonly BlockLayout[];
  readonly failed: boolean;
  readonly graph?: Compilation;
}

/** Other JSON may hold a shader in a string, as the exports of shader sites do. */
function isGraph(path: string, bytes: Uint8Array): boolean {
  if (/\.blockwire\.json$/i.test(path)) return true;
  const { text } = decodeText(bytes);
  if (!/\.json$/i.test(path) && !/^\s*\{\s*("|\/[/*])/.test(text))
    return /^\s*"format"\s*:\s*"blockwire"/m.test(text);
  return /"format"\s*:\s*"blockwire/.test(text) || !/\b(uniform|buffer)\s+\w/.test(text);
}

async function readLayouts(path: string, options: LayoutOptions): Promise<InputBlocks> {
  const file = displayName(path);
  const bytes = await readInput(path);
  if (!bytes) return { layouts: [], failed: true };
  if (isGraph(path, bytes)) {
    const graph = compileGraphBytes(bytes, file, options.target)?.compilation;
    return graph
      ? { layouts: graph.blocks.map(({ layout }) => layout), failed: false, graph }
      : { layouts: [], failed: true };
  }
  const { blocks, diagnostics } = readBlocks(bytes, readingOptions(file, options));
  return {
    layouts: blocks.map(({ block }) => layoutBlock(block)),
    failed: !report(withIncludeHints(diagnostics), file),
  };
}

function shrink(layout: BlockLayout): { layout: BlockLayout; summary: string } {
  const { block, before, after, proven } = optimizeBlock(layout.block);
  let outcome = `${before} -> ${count(after, 'byte').replaceAll(',', '')}, ${before - after} saved`;
  if (after === before)
    outcome = `${proven ? 'already smallest' : 'no smaller order found'}, at ${count(after, 'byte')}`;
  else if (!proven) outcome += ', the best order found';
  return {
    layout: layoutBlock(block, layout.rules),
    summary: `${block.name}: ${driverDecides(block) ? `left as it is, since it is ${block.packing}` : outcome}.`,
  };
}

/** The `layout.json` that `build` writes, with the blocks in the order that was chosen for them. */
function graphJson(graph: Compilation, chosen: (layout: BlockLayout) => BlockLayout): string {
  const replace = (blocks: readonly PlannedBlock[]): PlannedBlock[] =>
    blocks.map((block) => ({ ...block, layout: chosen(block.layout) }));
  const buffers = graph.buffers.map((buffer) => ({ ...buffer, blocks: replace(buffer.blocks) }));
  return layoutText(graphLayout({ ...graph, blocks: replace(graph.blocks), buffers }));
}

async function printLayouts(paths: readonly string[], options: LayoutOptions): Promise<void> {
  const { format } = options;
  const inputs: InputBlocks[] = [];
  for (const path of new Set(paths)) {
    const input = await readLayouts(path, options);
    if (!input.failed && input.layouts.length === 0)
      report([note('no-blocks', 'There is no uniform or buffer block here.', {})], displayName(path));
    inputs.push(input);
  }
  // A person can use the blocks that are valid, but a build must not go on with half a header.
  if (format !== 'table' && inputs.some(({ failed }) => failed)) return;

  // The stages of a program declare the same blocks.
  const distinct = new Map<string, BlockLayout>();
  for (const layout of inputs.flatMap(({ layouts }) => layouts)) {
    const identity = blockIdentity(layout.block);
    if (!distinct.has(identity)) distinct.set(identity, layout);
  }
  const shrunk = new Map(
    options.optimize ? [...distinct.values()].map((layout) => [layout, shrink(layout)]) : [],
  );
  const chosen = (layout: BlockLayout): BlockLayout => shrunk.get(layout)?.layout ?? layout;
  const graph = inputs.length === 1 && format === 'json' ? inputs[0]?.graph : undefined;
  const color = process.stdout.isTTY && !process.env['NO_COLOR'] && process.env['TERM'] !== 'dumb';
  process.stdout.write(
    graph ? graphJson(graph, chosen) : formatBlocks([...distinct.values()].map(chosen), format, { color }),
  );

  const summaries = [...shrunk.values()].map(({ summary }) => summary);
  if (format !== 'table') report(summaries.map((summary) => note('optimized', summary, {})));
  else if (summaries.length > 0) process.stdout.write(`\n${summaries.join('\n')}\n`);
}

export function addLayoutCommand(program: Command): void {
  const command = program
    .command('layout')
    .description('print the layout of the blocks in GLSL or graph files')
    .argument('<files...>', 'shaders, files that hold shaders, or graphs; - for standard input')
    .addOption(
      new Option('-f, --format <format>', 'what to print')
        .choices(FORMATS.map(({ id }) => id))
        .default('table'),
    );
  addGlslOptions(command)
    .option('--optimize', 'reorder members to the smallest size')
    .addOption(targetOption())
    .action(printLayouts);
}
