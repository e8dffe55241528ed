import type { Block } from '../../core/blocks.ts';
import type { Availability } from '../../core/dialect.ts';
import type { GlslType, StructType } from '../../core/types.ts';
import type { Stage } from '../../ir/expr.ts';
import type { Constant } from '../constant.ts';
import type { Struct } from '../declarations/scope.ts';
import type { Problem } from '../problem.ts';
import type { Span, Token } from '../tokens.ts';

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
  readonly isConst?: boolean;
  /** The positions of the tokens of its declarator, from its name up to its `=` or whatever else follows. */
  readonly declarator?: Span;
  /** The position of the `;` of its declaration, if it is the last one there and a further statement could follow. */
  statementEnd?: number;
  /** The value of a `const`, where it can be worked out. */
  readonly constant?: Constant;
  /** Whether anything but its declaration writes to it. */
  assigned: boolean;
}

/** One form of a built-in function. */
export interface Overload {
  readonly returns: GlslType;
  readonly parameters: readonly {
    readonly type: GlslType;
    readonly direction: 'in' | 'out';
    /** Its argument has to be a constant expression. */
    readonly isConstant: boolean;
    /** Its size is that of the overload. */
    readonly isGeneric: boolean;
  }[];
  readonly availability: Availability;
  /** A graph can hold a call of it, as nodes or as a Code node of one line. */
  readonly inGraphs: boolean;
}

type Form =
  /** `lengthOf` is the `x` of a literal that was written as `x.length()`. */
  | { readonly kind: 'literal'; readonly value: number; readonly lengthOf?: Expression }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'unary' | 'binary'; readonly operator: string }
  /** `args` are the target and the value. `operator` is empty for `=`, and `late` marks `x++` and `x--`. */
  | { readonly kind: 'assign'; readonly operator: string; readonly late?: true }
  /** An `implicit` constructor is a conversion that the text leaves unsaid. */
  | { readonly kind: 'conditional' | 'sequence' | 'construct' | 'index'; readonly implicit?: true }
  | { readonly kind: 'field' | 'swizzle' | 'builtin'; readonly name: string; readonly overload?: Overload }
  | { readonly kind: 'call'; readonly callee: Routine };

/** Typed, with each implicit conversion written out as a constructor. */
export type Expression = Form & {
  readonly type: GlslType;
  readonly args: readonly Expression[];
  readonly token: Token;
  /** The positions of its tokens, with any parentheses around it. Absent for one that was not written. */
  range?: Span;
  /** How many levels of operands it has below it. */
  height?: number;
};

export interface LoopStatement {
  readonly kind: 'loop';
  readonly start: readonly Statement[];
  readonly condition: Expression | undefined;
  /** The condition comes after the body, as in `do`. */
  readonly testsLast: boolean;
  readonly step: Expression | undefined;
  /** The positions of the two tokens around the condition: parentheses or semicolons. */
  readonly around?: readonly [number, number];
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
  /** Absent while there is only a prototype. `brace` is the position of the `{` that opens it. */
  definition?: { readonly body: readonly Statement[]; readonly listing: Listing; readonly brace: number };
}

/** Its members are among the globals. */
export interface InterfaceBlock {
  readonly name: string;
  readonly instance: string | null;
}

export interface BlockInstance {
  readonly members: readonly Variable[];
}

/** What a name stands for, unless it is a function's. */
export type Meaning = Variable | BlockInstance | Struct;

export interface LexicalScope {
  readonly declared: ReadonlyMap<string, { readonly meaning: Meaning; readonly token: Token }>;
  readonly outer: LexicalScope | undefined;
}

export type Referent =
  /** `isOwn` says that the text declares it. */
  | { readonly kind: 'declared'; readonly meaning: Meaning; readonly isOwn: boolean }
  | { readonly kind: 'member'; readonly owner: StructType }
  /** A built-in function, by its modern name, which a variable may hide there. */
  | { readonly kind: 'builtin'; readonly name: string; readonly isHidden: boolean }
  /** A `function` is one of the text's own. An `unknown` name stands in text that has a mistake. */
  | { readonly kind: 'function' | 'unknown' };

export type Reference = Referent & { readonly scope: LexicalScope };

/** Something in the text that only some dialects have, or only one stage. */
export interface Requirement {
  readonly token: Token;
  /** As in "WebGL2 has no …". */
  readonly feature: string;
  readonly availability: Availability;
  readonly stage?: Stage;
}

/** One stage or one Code node, read and typed. */
export interface Unit {
  readonly stage: Stage;
  readonly tokens: readonly Token[];
  /** In the order of declaration, the members of blocks among them. */
  readonly globals: Variable[];
  /** Where the initializer of each global stands. */
  readonly initializers: Map<Variable, Listing>;
  readonly structs: Map<
    string,
    { readonly type: StructType; readonly token: Token; readonly struct: Struct }
  >;
  readonly blocks: { readonly block: Block; readonly token: Token }[];
  readonly interfaces: InterfaceBlock[];
  readonly routines: Routine[];
  /** What each name stands for, where it is declared and where it is used. */
  readonly references: ReadonlyMap<Token, Reference>;
  readonly requirements: Requirement[];
  /** The expressions of sizes and labels, which stand elsewhere as numbers only. */
  readonly integers: Expression[];
  /** The positions of semicolons that end nothing, outside functions. */
  readonly strays: number[];
  /** The mistakes after which reading went on, in their order. Only a Code node can have any. */
  readonly problems: Problem[];
  depthCondition?: string;
}
