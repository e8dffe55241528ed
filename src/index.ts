// The package's public face. Whatever is exported here has to keep working in every later release.
export { TARGET_IDS, type TargetId } from './compiler/targets.ts';
export { formatDiagnostic, type Diagnostic, type Place, type Severity } from './core/diagnostics.ts';
export { parseDocument, type ParseResult } from './document/load.ts';
export { serializeDocument } from './document/save.ts';
export type { GraphDocument, NodeEntry } from './document/schema.ts';
export type { BlockJson, MemberJson } from './export/block-json.ts';
export { compile, type CompileOptions, type CompileResult } from './export/compile.ts';
export type { GraphLayout } from './export/layout-json.ts';
