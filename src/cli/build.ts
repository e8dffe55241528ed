import { join } from 'node:path';
import type { Command } from 'commander';
import type { TargetId } from '../compiler/targets.ts';
import { count, warning } from '../core/diagnostics.ts';
import { exportFiles } from '../export/bundle.ts';
import { displayName, report, writeFiles } from './files.ts';
import { compileGraphFile, targetOption } from './graph.ts';

export function addBuildCommand(program: Command): void {
  program
    .command('build')
    .description('write PROGRAM.vert, PROGRAM.frag and layout.json')
    .argument('<graph>', 'a .blockwire.json file, or - for standard input')
    .requiredOption('-o, --out <dir>', 'the folder to write to')
    .addOption(targetOption())
    .action(async (graph: string, { out, target }: { out: string; target: TargetId }) => {
      const compilation = await compileGraphFile(graph, target);
      if (!compilation) return;
      if (compilation.programs.length === 0) {
        report(
          [warning('no-program', 'The graph has no Fragment Output, so there is no shader to write.', {})],
          displayName(graph),
        );
      }
      const files = exportFiles(compilation);
      if (writeFiles(out, files)) for (const { name } of files) console.log(join(out, name));
    });
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report the problems of graphs, and write nothing')
    .argument('<graphs...>', '.blockwire.json files, or - for standard input')
    .addOption(targetOption())
    .action(async (graphs: string[], { target }: { target: TargetId }) => {
      for (const graph of graphs) {
        const compilation = await compileGraphFile(graph, target);
        if (compilation)
          console.log(`${displayName(graph)}: ${count(compilation.programs.length, 'program')}, no errors`);
      }
    });
}
