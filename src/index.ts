// The package's public face. Whatever is exported here has to keep working in every later release.
export { TARGET_IDS, type TargetId } from './compiler/targets.ts';
export type { Block } from './core/blocks.ts';
export { formatDiagnostic, type Diagnostic, type Place, type Severity } from './core/diagnostics.ts';
export { parseDocument, type ParseResult } from './document/load.ts';
export { serializeDocument } from './document/save.ts';
export type { GraphDocument, NodeEntry } from './document/schema.ts';
export type { BlockJson, MemberJson } from './export/block-json.ts';
export { compile, type CompileOptions, type CompileResult } from './export/compile.ts';
export { FORMATS, formatBlocks, type Format, type FormatOptions } from './export/formats/index.ts';
export type { GraphLayout } from './export/layout-json.ts';
export { readBlocks, type BlocksRead, type ReadOptions, type SourceBlock } from './import/blocks.ts';
export type { IncludeReader } from './glsl/files.ts';
export {
  importShader,
  shaderKind,
  type ImportOptions,
  type ImportReport,
  type ImportResult,
  type ShaderSource,
} from './import/shader.ts';
export { optimizeBlock, type Optimized } from './layout/optimize.ts';
export { packBlock, PackError } from './layout/pack.ts';
export { layoutBlock, type BlockLayout } from './layout/tree.ts';
