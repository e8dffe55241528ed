import type { Compilation } from '../compiler/compilation.ts';
import { graphLayout } from './layout-json.ts';

export interface ExportedFile {
  readonly name: string;
  readonly text: string;
}

/** Indented JSON with each list of numbers on one line. Text is never touched: it holds no raw line break. */
function readableJson(data: unknown): string {
  const numberList = /\[\n\s*((?:[-+.\w]+,\n\s*)*[-+.\w]+)\n\s*\]/g;
  return `${JSON.stringify(data, null, 2).replace(numberList, (_, items: string) => `[${items.replace(/\n\s*/g, ' ')}]`)}\n`;
}

/** The files of an export. The editor and `blockwire build` both write exactly these. */
export function exportFiles(compilation: Compilation): ExportedFile[] {
  const layout = graphLayout(compilation);
  const shaders = compilation.programs.flatMap((program, at) =>
    (['vertex', 'fragment'] as const).map((stage) => ({
      name: layout.programs[at]?.files[stage] ?? '',
      text: program[stage].text,
    })),
  );
  return [...shaders, { name: 'layout.json', text: readableJson(layout) }];
}
