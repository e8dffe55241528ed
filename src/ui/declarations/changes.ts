import type { DeclarationKind, DeclarationRef } from '../../core/diagnostics.ts';
import { addedProblem, renameDeclaration } from '../../editor/commands/declarations.ts';
import { notify } from '../../editor/notices.ts';
import { edit, editor, type Command, type Selection } from '../../editor/store.ts';
import { declareNew } from '../../editor/templates.ts';

/** Makes an edit to the declarations unless it would add an error, and then says why not. */
export function tryEdit(command: Command, selection?: Selection): string | undefined {
  const { document, analysis } = editor.getState();
  const changed = command(document, analysis);
  const problem = addedProblem(document, changed);
  if (!problem) edit(() => changed, 'commit', selection);
  return problem;
}

/** As `tryEdit`, for a control that has no place of its own for the refusal. */
export function editOrNotify(command: Command): void {
  const problem = tryEdit(command);
  if (problem) notify('error', problem);
}

export function tryRename(ref: DeclarationRef, typed: string): string | undefined {
  const name = typed.trim();
  const selected = editor.getState().selection.kind === 'declaration';
  return tryEdit(
    (document) => renameDeclaration(document, ref, name),
    selected ? { kind: 'declaration', ref: { ...ref, name } } : undefined,
  );
}

export function declare(kind: DeclarationKind): void {
  const { document, name } = declareNew(editor.getState().document, kind);
  edit(() => document, 'commit', { kind: 'declaration', ref: { kind, name } });
}
