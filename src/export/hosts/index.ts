import type { Compilation } from '../../compiler/compilation.ts';
import type { GraphDocument } from '../../document/schema.ts';
import type { ExportedFile } from '../bundle.ts';
import { cHost } from './c.ts';
import { HOSTS, type HostId } from './catalog.ts';
import { htmlHost } from './html.ts';
import { typescriptHost } from './typescript.ts';

const PRINTERS: Record<HostId, (compilation: Compilation, document: GraphDocument) => string> = {
  html: htmlHost,
  ts: typescriptHost,
  c: cHost,
};

/** One file that holds the shaders and runs them. The compilation must be for a target that `hostTarget` gives. */
export function hostFile(host: HostId, compilation: Compilation, document: GraphDocument): ExportedFile {
  const { file, targets } = HOSTS[host];
  if (!targets.includes(compilation.target.id))
    throw new RangeError(`The ${host} host cannot run ${compilation.target.id}.`);
  return { name: file, text: PRINTERS[host](compilation, document) };
}
