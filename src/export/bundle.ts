import type { Compilation } from '../compiler/compilation.ts';
import { graphLayout, type GraphLayout } from './layout-json.ts';

export interface ExportedFile {
  readonly name: string;
  readonly text: string;
}

/** The text of `layout.json`, with each list of numbers on one line. Strings are never touched: they hold no raw line break. */
export function layoutText(layout: GraphLayout): string {
  const numberList = /\[\n\s*((?:[-+.\w]+,\n\s*)*[-+.\w]+)\n\s*\]/g;
  return `${JSON.stringify(layout, null, 2).replace(numberList, (_, items: string) => `[${items.replace(/\n\s*/g, ' ')}]`)}\n`;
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
  return [...shaders, { name: 'layout.json', text: layoutText(layout) }];
}
