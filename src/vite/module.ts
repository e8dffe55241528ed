import type { CompileResult } from '../export/compile.ts';

/** What an import of a graph file gives, by name and as its default export. */
export type GraphModule = Pick<CompileResult, 'programs' | 'layout'>;
