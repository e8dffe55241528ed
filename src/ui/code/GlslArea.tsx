import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { bracketMatching, indentUnit } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState } from '@codemirror/state';
import {
  Decoration,
  drawSelection,
  EditorView,
  keymap,
  lineNumbers,
  MatchDecorator,
  placeholder as placeholderOf,
  ViewPlugin,
  type DecorationSet,
  type ViewUpdate,
} from '@codemirror/view';
import { useEffect, useRef, type ReactElement } from 'react';
import { fullMessage, type Diagnostic } from '../../core/diagnostics.ts';
import { kindOf, TOKEN } from './highlight.tsx';

interface Props {
  readonly label: string;
  readonly value: string;
  readonly onChange: (text: string) => void;
  readonly onBlur?: () => void;
  readonly placeholder?: string;
  readonly autoFocus?: boolean;
  /** Those with a line are marked on it. */
  readonly problems?: readonly Diagnostic[];
}

const words = new MatchDecorator({
  regexp: new RegExp(TOKEN),
  decoration(match) {
    const kind = kindOf(match);
    return kind ? Decoration.mark({ class: `code-${kind}` }) : null;
  },
});

const coloring = ViewPlugin.fromClass(
  class {
    decorations: DecorationSet;
    constructor(view: EditorView) {
      this.decorations = words.createDeco(view);
    }
    update(update: ViewUpdate): void {
      this.decorations = words.updateDeco(update, this.decorations);
    }
  },
  { decorations: (plugin) => plugin.decorations },
);

function leave({ contentDOM }: EditorView): boolean {
  contentDOM.blur();
  return true;
}

/** Marks a change that came from the `value` prop, which must not be reported back. */
const fromOutside = Annotation.define<true>();

/** GLSL to type in. It brings CodeMirror with it, so whatever uses it is loaded on demand. */
export function GlslArea(props: Props): ReactElement {
  const { value, problems } = props;
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  useEffect(() => {
    latest.current = props;
  });

  useEffect(() => {
    const { label, value: doc, placeholder = '', autoFocus } = latest.current;
    const extensions = [
      lineNumbers(),
      history(),
      drawSelection(),
      coloring,
      placeholderOf(placeholder),
      // Tab indents, so Escape is the way out.
      keymap.of([{ key: 'Escape', run: leave }, indentWithTab, ...defaultKeymap, ...historyKeymap]),
      EditorState.tabSize.of(4),
      indentUnit.of('    '),
      bracketMatching(),
      EditorView.contentAttributes.of({ 'aria-label': label }),
      // A dropped file is the page's to decode.
      EditorView.domEventHandlers({
        blur: () => latest.current.onBlur?.(),
        drop: (event) => Boolean(event.dataTransfer?.files.length),
      }),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (docChanged && !transactions.some((each) => each.annotation(fromOutside)))
          latest.current.onChange(state.doc.toString());
      }),
    ];
    const created = (view.current = new EditorView({
      state: EditorState.create({ doc, extensions }),
      parent: holder.current ?? undefined,
    }));
    if (autoFocus) created.focus();
    return () => {
      if (created.hasFocus) latest.current.onBlur?.();
      created.destroy();
    };
  }, []);

  useEffect(() => {
    const { state } = view.current ?? {};
    if (!state || state.doc.eq(state.toText(value))) return;
    view.current?.dispatch({
      changes: { from: 0, to: state.doc.length, insert: value },
      annotations: fromOutside.of(true),
    });
  }, [value]);

  useEffect(() => {
    const { state } = view.current ?? {};
    if (!state || !problems) return;
    const marks = problems.flatMap((problem) => {
      const { line = 0, column = 1 } = problem.place;
      if (line < 1 || line > state.doc.lines) return [];
      const { from, to } = state.doc.line(line);
      const start = Math.min(from + column - 1, to);
      const end = problem.place.column === undefined ? to : (state.wordAt(start)?.to ?? start);
      return {
        from: start,
        to: end,
        severity: problem.severity === 'note' ? 'info' : problem.severity,
        message: fullMessage(problem),
      } as const;
    });
    view.current?.dispatch(setDiagnostics(state, marks));
  }, [problems]);

  return <div ref={holder} className="glsl-area" />;
}
