import { existsSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { arrangeDocument } from '../arrange/document.ts';
import { count } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { serializeDocument } from '../document/save.ts';
import { importShader, type ImportReport, type ShaderSource } from '../import/shader.ts';
import { displayName, readInput, report, writeFiles } from './files.ts';
import { addGlslOptions, readingOptions, withIncludeHints, type GlslOptions } from './glsl.ts';

function tieLines({ ties }: ImportReport): string[] {
  const words = { source: 'live', mesh: 'mesh', texture: 'pattern' };
  const width = ties.reduce((widest, { name }) => Math.max(widest, name.length), 0);
  return ties.map(({ name, kind, to }) => `  ${name.padEnd(width)}  ${words[kind]} ${to}`);
}

function outputMisuse(out: string, shaders: readonly string[]): string | undefined {
  if (out === '-') return undefined;
  if (/[/\\]$/.test(out)) return '--out takes the name of a file, not of a folder';
  // In `--out a.vert a.frag` the name of the graph was forgotten.
  const isShader = /\.(vert|frag|glsl|essl|[vf]sh?)$/i.test(out) && existsSync(out);
  if (isShader || shaders.some((path) => resolve(path) === resolve(out)))
    return `the graph would overwrite the shader ${out}`;
  return undefined;
}

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('turn a fragment shader, or a vertex and a fragment shader, into a graph')
    .usage('[vert] <frag> --out <graph> [options]')
    .argument(
      '<shaders...>',
      'the vertex shader if there is one, then the fragment shader; - is standard input',
    )
    .requiredOption('-o, --out <graph>', 'the .blockwire.json file to write, or - for standard output');
  addGlslOptions(command).action(async (paths: string[], options: GlslOptions & { out: string }) => {
    if (paths.length > 2) command.error('error: give one fragment shader, or a vertex and a fragment shader');
    const misuse = outputMisuse(options.out, paths);
    if (misuse) command.error(`error: ${misuse}`);
    const sources: ShaderSource[] = [];
    for (const path of paths) {
      const bytes = await readInput(path, LIMITS.glslBytes);
      if (!bytes) return;
      sources.push({ bytes, file: displayName(path) });
    }
    const [fragment, vertex] = sources.toReversed();
    if (!fragment) return;
    const result = importShader({ vertex, fragment }, readingOptions(fragment.file ?? '', options));
    if (!report(withIncludeHints(result.diagnostics), fragment.file) || !result.document) return;

    const { nodes, functions = [] } = result.document;
    const text = serializeDocument(await arrangeDocument(result.document));
    if (options.out === '-') return void process.stdout.write(text);
    if (!writeFiles(dirname(options.out), [{ name: basename(options.out), text }])) return;
    const amounts = [
      count(Object.keys(nodes).length, 'node'),
      count(functions.length, 'function'),
      count(result.report.codeNodes.length, 'Code node'),
    ];
    console.log([`${options.out}: ${amounts.join(', ')}`, ...tieLines(result.report)].join('\n'));
  });
}
