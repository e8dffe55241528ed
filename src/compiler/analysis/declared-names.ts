import {
  declarationNoun,
  error,
  quote,
  type DeclarationRef,
  type Diagnostic,
} from '../../core/diagnostics.ts';
import { nameProblem, type NameScope } from '../../core/names.ts';

/** Checks names one scope at a time, and remembers who has each. */
export class NameScopeCheck {
  readonly owners = new Map<string, string>();
  private readonly scope: NameScope;
  private readonly structNames: ReadonlySet<string>;

  constructor(scope: NameScope, structNames: ReadonlySet<string> = new Set()) {
    this.scope = scope;
    this.structNames = structNames;
  }

  /** What is wrong with giving `name` to a declaration, its member, or (with `role`) its instance. */
  claim(name: string, declaration: DeclarationRef, role?: string): Diagnostic[] {
    const isStruct = declaration.kind === 'structs' && declaration.member === undefined;
    const problem = nameProblem(name, isStruct ? 'struct' : this.scope);
    if (problem) return [error('invalid-name', problem, { declaration }, 'Choose another name.')];
    const whole = `the ${declarationNoun(declaration.kind)} ${declaration.name}`;
    const part = role ?? (declaration.member === undefined ? undefined : 'a member');
    const owner = this.owners.get(name) ?? (this.structNames.has(name) ? `the struct ${name}` : undefined);
    if (owner === undefined) {
      this.owners.set(name, part ? `${part} of ${whole}` : whole);
      return [];
    }
    const exposed = this.scope === 'global' && declaration.member !== undefined;
    const hint = exposed
      ? `Rename one, or give ${declaration.name} an instance name.`
      : 'Rename one of them.';
    return [
      error(
        'duplicate-name',
        `The name ${quote(name)} is a duplicate: ${owner} has it already.`,
        { declaration },
        hint,
      ),
    ];
  }
}
