import { watchFile } from 'node:fs';
import { join } from 'node:path';
import { Option, type Command } from 'commander';
import type { TargetId } from '../compiler/targets.ts';
import { count, listOf, warning } from '../core/diagnostics.ts';
import { exportFiles } from '../export/bundle.ts';
import { HOST_IDS, HOSTS, hostTarget, type HostId } from '../export/hosts/catalog.ts';
import { displayName, report, writeFiles } from './files.ts';
import { compileGraphFile, targetOption } from './graph.ts';

interface BuildOptions {
  readonly out: string;
  readonly target: TargetId;
  readonly host?: HostId;
  readonly watch?: boolean;
}

const POLL_MILLISECONDS = 100;

async function build(path: string, { out, target, host }: BuildOptions): Promise<void> {
  const graph = await compileGraphFile(path, target);
  if (!graph) return;
  const { compilation, document } = graph;
  if (compilation.programs.length === 0) {
    const message = 'The graph has no Fragment Output, so there is no shader to write.';
    report([warning('no-program', message, {})], displayName(path));
  }
  const files = exportFiles(compilation);
  if (host) files.push((await import('../export/hosts/index.ts')).hostFile(host, compilation, document));
  if (writeFiles(out, files)) for (const { name } of files) console.log(join(out, name));
}

/** Polls, because that alone follows a file through an editor's rename, a symbolic link and a mounted folder. */
async function watch(path: string, options: BuildOptions): Promise<void> {
  const rebuild = async (): Promise<void> => {
    await build(path, options);
    process.stderr.write(`Watching ${path} for changes.\n`);
  };
  let latest = Promise.resolve();
  watchFile(path, { interval: POLL_MILLISECONDS }, () => void (latest = latest.then(rebuild)));
  await (latest = rebuild());
}

export function addBuildCommand(program: Command): void {
  program
    .command('build')
    .description('write PROGRAM.vert, PROGRAM.frag and layout.json')
    .argument('<graph>', 'a .blockwire.json file, or - for standard input')
    .requiredOption('-o, --out <dir>', 'the folder to write to')
    .addOption(targetOption())
    .addOption(
      new Option('--host <host>', 'also write code that runs the shaders; html and ts imply webgl2').choices(
        HOST_IDS,
      ),
    )
    .option('-w, --watch', 'build again whenever the graph changes')
    .action(async (graph: string, given: BuildOptions, command: Command) => {
      const { host } = given;
      const target = host ? hostTarget(host, given.target) : given.target;
      if (host && target !== given.target && command.getOptionValueSource('target') !== 'default')
        command.error(
          `error: --host ${host} takes --target ${listOf(HOSTS[host].targets)}, not ${given.target}`,
        );
      if (given.out === '-') command.error('error: --out needs a folder, not standard output');
      if (given.watch && graph === '-') command.error('error: --watch needs a file, not standard input');
      await (given.watch ? watch : build)(graph, { ...given, target });
    });
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('report the problems of graphs, and write nothing')
    .argument('<graphs...>', '.blockwire.json files, or - for standard input')
    .addOption(targetOption())
    .action(async (paths: string[], { target }: { target: TargetId }) => {
      for (const path of paths) {
        const graph = await compileGraphFile(path, target);
        if (graph)
          console.log(
            `${displayName(path)}: ${count(graph.compilation.programs.length, 'program')}, no errors`,
          );
      }
    });
}
