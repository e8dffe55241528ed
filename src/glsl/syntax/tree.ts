import type { Block } from '../../core/blocks.ts';
import type { GlslType, StructType } from '../../core/types.ts';
import type { Stage } from '../../ir/expr.ts';
import type { Constant } from '../constant.ts';
import type { Token } from '../tokens.ts';

/** `in` and `out` are those of the stage. A parameter is `local`. */
export type Storage = 'local' | 'global' | 'uniform' | 'in' | 'out' | 'builtin';

/** One object for each declaration, so that a name that hides another is simply another variable. */
export interface Variable {
  readonly name: string;
  readonly type: GlslType;
  readonly storage: Storage;
  readonly token: Token;
  /** The uniform or interface block that it is a member of. */
  readonly block?: string;
  readonly location?: number;
  readonly binding?: number;
  readonly set?: number;
  readonly interpolation?: 'flat' | 'centroid' | 'noperspective';
  readonly initial?: Expression;
  /** The value of a `const`, where it can be worked out. */
  readonly constant?: Constant;
  /** Whether anything but its declaration writes to it. */
  assigned: boolean;
}

type Form =
  | { readonly kind: 'literal'; readonly value: number }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'unary' | 'binary'; readonly operator: string }
  /** `args` are the target and the value. `operator` is empty for `=`, and `late` marks `x++` and `x--`. */
  | { readonly kind: 'assign'; readonly operator: string; readonly late?: true }
  | { readonly kind: 'conditional' | 'sequence' | 'construct' | 'index' }
  | { readonly kind: 'field' | 'swizzle' | 'builtin'; readonly name: string }
  | { readonly kind: 'call'; readonly callee: Routine };

/** Typed, with each implicit conversion written out as a constructor. */
export type Expression = Form & {
  readonly type: GlslType;
  readonly args: readonly Expression[];
  readonly token: Token;
};

export interface LoopStatement {
  readonly kind: 'loop';
  readonly start: readonly Statement[];
  readonly condition: Expression | undefined;
  /** The condition comes after the body, as in `do`. */
  readonly testsLast: boolean;
  readonly step: Expression | undefined;
  readonly body: readonly Statement[];
}

export interface IfStatement {
  readonly kind: 'if';
  readonly condition: Expression;
  readonly arms: readonly [readonly Statement[], readonly Statement[]];
}

export interface SwitchStatement {
  readonly kind: 'switch';
  readonly selector: Expression;
  readonly body: readonly Statement[];
  /** Where in `body` each label stands. `default` has no value. */
  readonly labels: readonly { readonly at: number; readonly value: number | null }[];
}

export type Statement =
  | { readonly kind: 'declare'; readonly variable: Variable }
  | { readonly kind: 'expression'; readonly expression: Expression }
  | { readonly kind: 'return'; readonly value: Expression | undefined }
  | { readonly kind: 'break' | 'continue' | 'discard' }
  | IfStatement
  | SwitchStatement
  | LoopStatement;

export interface Parameter {
  readonly variable: Variable;
  readonly direction: 'in' | 'out' | 'inout';
}

/** Tokens from `from` up to `to` that name a global variable. */
export interface Mention {
  readonly from: number;
  readonly to: number;
  readonly variable: Variable;
}

/** Where a function stands among the tokens, which is what a Code node is made from. */
export interface Listing {
  readonly from: number;
  to: number;
  readonly mentions: Mention[];
}

/** A function of the shader. */
export interface Routine {
  readonly name: string;
  readonly returns: GlslType;
  token: Token;
  parameters: readonly Parameter[];
  /** Absent while there is only a prototype. */
  definition?: { readonly body: readonly Statement[]; readonly listing: Listing };
}

/** Its members are among the globals. */
export interface InterfaceBlock {
  readonly name: string;
  readonly instance: string | null;
}

/** One stage, read and typed. */
export interface Unit {
  readonly stage: Stage;
  readonly tokens: readonly Token[];
  /** In the order of declaration, the members of blocks among them. */
  readonly globals: Variable[];
  /** Where the initializer of each global stands. */
  readonly initializers: Map<Variable, Listing>;
  readonly structs: Map<string, { readonly type: StructType; readonly token: Token }>;
  readonly blocks: { readonly block: Block; readonly token: Token }[];
  readonly interfaces: InterfaceBlock[];
  readonly routines: Routine[];
  depthCondition?: string;
}
