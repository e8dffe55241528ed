import { error, quote, warning } from '../../core/diagnostics.ts';
import { unknownDirective, type Preprocessed } from '../preprocessor.ts';
import { attempt, Problem, type Report } from '../problem.ts';
import { atQualifier, readQualifiers, type Qualifiers } from '../qualifiers.ts';
import { Cursor, endToken, placeOf, type Token } from '../tokens.ts';
import { readBlock, type Declared } from './block.ts';
import { Constants } from './constants.ts';
import { Definitions, type Position } from './definitions.ts';
import { askedBy, type Asked } from './layout-qualifiers.ts';
import { isType } from './member-types.ts';
import { readStruct } from './members.ts';
import { sameStruct, Scope } from './scope.ts';
import { leadInProblem, skipStatement } from './skip.ts';

type Defaults = Readonly<Record<'uniform' | 'buffer', Asked>>;

/** Walks the global declarations of a file's listings, reads those that blocks need and steps over the rest. */
export class TopLevel {
  readonly scope: Scope;
  readonly #position: Position = { part: 0, shader: 0, inShader: false };
  readonly #constants: Constants;
  readonly #onBlock: (declared: Declared) => void;
  #defaults: Defaults = { uniform: {}, buffer: {} };
  #preludeDefaults: Defaults | undefined;
  #isWebGl = false;
  /** Text before this statement that never came to an end. */
  #leadIn: readonly Token[] = [];
  /** A uniform of no known type since the last brace, which may be a block that lacks its `{`. */
  #unopened: Token | undefined;

  constructor(report: Report, onBlock: (declared: Declared) => void) {
    this.#constants = new Constants(this.#position, report);
    this.scope = new Scope(report, {
      constants: this.#constants,
      structs: new Definitions(this.#position, sameStruct),
    });
    this.#onBlock = onBlock;
  }

  /** Throws a `Problem` where what follows cannot be trusted. */
  read({ tokens, assumptions }: Preprocessed, isVulkan: boolean): void {
    const last = tokens.at(-1);
    if (!last) return;
    const cursor = new Cursor(tokens, endToken(last, 'the end of the text'));
    this.scope.assumptions = assumptions.toReversed();
    this.#position.part++;
    this.#position.inShader = false;
    this.#leadIn = [];
    this.#unopened = undefined;
    while (!cursor.done) {
      if (cursor.peek().kind === 'directive') this.#directive(cursor.next());
      else if (cursor.at('}')) this.#strayBrace(cursor.next());
      else this.#statement(cursor, isVulkan);
    }
  }

  #directive(token: Token): void {
    const scope = this.scope;
    const [name = '', first = '', second] = token.text.split(' ');
    if (name === '#extension') {
      scope.extensions.add(first);
    } else if (name === '#version') {
      Object.assign(this.#position, {
        part: this.#position.part + 1,
        shader: this.#position.shader + 1,
        inShader: true,
      });
      this.#defaults = this.#preludeDefaults ??= this.#defaults;
      this.#isWebGl = first === '300' && second === 'es';
      this.#leadIn = [];
    } else if (name !== '#include' && !scope.report.isFull) {
      scope.report.add(unknownDirective(token));
    }
  }

  #strayBrace(brace: Token): void {
    const name = this.#unopened;
    this.scope.report.add(
      name
        ? error('syntax', `A "{" is missing after ${quote(name.text)}.`, placeOf(name))
        : warning(
            'stray-brace',
            'This "}" closes nothing.',
            placeOf(brace),
            'A block may have been closed too early.',
          ),
    );
    this.#unopened = undefined;
    this.#leadIn = [];
  }

  #qualifiers(cursor: Cursor): Qualifiers {
    const qualifiers = readQualifiers(cursor);
    if (qualifiers.storage || qualifiers.layout.length === 0 || !cursor.at(';')) return qualifiers;
    // `layout(std140); uniform Scene {`
    const semicolon = cursor.next();
    if (!cursor.at('uniform') && !cursor.at('buffer')) return qualifiers;
    this.scope.straySemicolon(semicolon);
    const rest = readQualifiers(cursor);
    return { ...qualifiers, ...rest, layout: [...qualifiers.layout, ...rest.layout] };
  }

  #statement(cursor: Cursor, isVulkan: boolean): void {
    const scope = this.scope;
    const start = cursor.index;
    const first = cursor.peek();
    const qualifiers = this.#qualifiers(cursor);
    const storage = qualifiers.storage?.text;
    const leadIn = this.#leadIn;
    const opensAt = (ahead: number): boolean =>
      cursor.at('{', ahead) || (cursor.at(';', ahead) && cursor.at('{', ahead + 1));
    this.#leadIn = [];

    if (cursor.at('struct') && opensAt(2)) {
      this.#unopened = undefined;
      attempt(() => readStruct(cursor, scope));
      const endsHere =
        cursor.peek().startsLine && (atQualifier(cursor) || cursor.at('struct') || cursor.done);
      if (endsHere && cursor.at('}', -1)) scope.missingSemicolon(cursor.peek(-1));
      return;
    }
    if (storage === 'uniform' || storage === 'buffer') {
      if (opensAt(1) && !cursor.at('struct') && !cursor.at(';')) {
        this.#unopened = undefined;
        const setting = { defaults: this.#defaults[storage], fixedByDefault: isVulkan || this.#isWebGl };
        const declared = attempt(() => readBlock(cursor, scope, qualifiers, setting));
        const doubt = leadInProblem(leadIn, first, qualifiers);
        if (declared instanceof Problem) scope.report.add(declared.diagnostic);
        else this.#onBlock(doubt ? { ...declared, findings: [doubt, ...declared.findings] } : declared);
        return;
      }
      if (qualifiers.layout.length > 0 && (cursor.at(';') || atQualifier(cursor) || cursor.at('struct')))
        return this.#setDefaults(cursor, storage, qualifiers, leadInProblem(leadIn, first, qualifiers));
      const name = cursor.peek();
      if (qualifiers.layout.some((entry) => entry.name === 'buffer_reference'))
        scope.references.add(name.text);
      else if (name.kind === 'word' && !isType(name.text, scope)) this.#unopened = name;
    }
    if (storage === 'in' && cursor.at(';')) this.#constants.declareWorkGroup(qualifiers);
    if (qualifiers.isConst && !storage) this.#constants.declare(cursor, qualifiers);
    if (!skipStatement(cursor, scope, qualifiers, start))
      this.#leadIn = cursor.tokens.slice(start, cursor.index);
    if (cursor.at('}', -1)) this.#unopened = undefined;
  }

  #setDefaults(
    cursor: Cursor,
    storage: keyof Defaults,
    qualifiers: Qualifiers,
    doubt: Problem | undefined,
  ): void {
    const findings = doubt ? [doubt] : [];
    const asked = askedBy(qualifiers, 'block', this.scope.constants, findings);
    const problem = findings.find(({ diagnostic }) => diagnostic.severity === 'error');
    if (problem) throw problem;
    this.#defaults = { ...this.#defaults, [storage]: { ...this.#defaults[storage], ...asked } };
    if (!cursor.take(';')) this.scope.missingSemicolon(cursor.peek(-1));
  }
}
