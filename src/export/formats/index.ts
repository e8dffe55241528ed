import type { BlockLayout } from '../../layout/tree.ts';
import { blockJson, LAYOUT_HEADER } from '../block-json.ts';
import { cHeader } from './c.ts';
import { glslDeclarations } from './glsl.ts';
import { rustModule } from './rust.ts';
import { layoutTables } from './table.ts';
import { typescriptModule } from './typescript.ts';

export const FORMATS = [
  { id: 'table', label: 'Table', extension: 'txt' },
  { id: 'json', label: 'JSON', extension: 'json' },
  { id: 'glsl', label: 'GLSL', extension: 'glsl' },
  { id: 'c', label: 'C and C++', extension: 'h' },
  { id: 'ts', label: 'TypeScript', extension: 'ts' },
  { id: 'rust', label: 'Rust', extension: 'rs' },
] as const;

export type Format = (typeof FORMATS)[number]['id'];

export interface FormatOptions {
  /** Colours a table with the escape codes of a terminal. */
  readonly color?: boolean;
}

const PRINTERS: Record<Format, (layouts: readonly BlockLayout[], color: boolean) => string> = {
  table: layoutTables,
  json: (layouts) => `${JSON.stringify({ ...LAYOUT_HEADER, blocks: layouts.map(blockJson) }, null, 2)}\n`,
  glsl: glslDeclarations,
  c: cHeader,
  ts: typescriptModule,
  rust: rustModule,
};

/** The text of one file that describes all the blocks. */
export function formatBlocks(
  layouts: readonly BlockLayout[],
  format: Format,
  options: FormatOptions = {},
): string {
  return PRINTERS[format](layouts, options.color ?? false);
}
