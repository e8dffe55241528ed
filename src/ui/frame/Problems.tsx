import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { count, describePlace, type Diagnostic, type Place, type Severity } from '../../core/diagnostics.ts';
import { problemsOf } from '../../editor/derived.ts';
import { editor, select } from '../../editor/store.ts';
import { goToNode } from '../graph/navigation.ts';
import { useEditor } from '../use-editor.ts';
import { show } from '../workspace.ts';

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };
const MOST_LISTED = 200;

export function SeverityIcon({ severity }: { severity: Severity }): ReactElement {
  const Icon = ICONS[severity];
  return (
    <Icon size={14} className={`tone-${severity}`} role="img" aria-label={severity} aria-hidden={false} />
  );
}

/** Selects what a problem is about and brings it into view. */
export function goTo({ node, declaration, draw }: Place): void {
  if (node !== undefined && editor.getState().analysis.nodes.has(node)) {
    goToNode(node);
  } else if (declaration) {
    select({ kind: 'declaration', ref: { kind: declaration.kind, name: declaration.name } });
    show({ side: 'blocks' });
  } else {
    select(draw === undefined ? { kind: 'scene' } : { kind: 'draw', index: draw });
    show({ side: 'scene' });
  }
}

export function ProblemText({ problem: { severity, message, hint } }: { problem: Diagnostic }): ReactElement {
  return (
    <>
      <SeverityIcon severity={severity} />
      <span className="grow">
        {message} <span className="dim">{hint}</span>
      </span>
    </>
  );
}

/** Problems that stand in place, where the thing they are about is already shown. */
export function ProblemNotes({ problems }: { problems: readonly Diagnostic[] }): ReactElement[] {
  return problems.slice(0, 5).map((problem, at) => (
    <p key={at} className="problem boxed">
      <ProblemText problem={problem} />
    </p>
  ));
}

export function ProblemList(): ReactElement {
  const { all } = useEditor(problemsOf);
  if (all.length === 0) return <p className="empty">No problems.</p>;
  return (
    <ul className="scroll problems" data-testid="problems">
      {all.slice(0, MOST_LISTED).map((problem, at) => (
        <li key={at}>
          <button type="button" className="list-row problem" onClick={() => goTo(problem.place)}>
            <ProblemText problem={problem} />
            <span className="dim mono clip problem-place">{describePlace(problem.place)}</span>
          </button>
        </li>
      ))}
      {all.length > MOST_LISTED && (
        <li className="empty">and {count(all.length - MOST_LISTED, 'more problem')}</li>
      )}
    </ul>
  );
}

export function ProblemBadge(): ReactElement | null {
  const { all } = useEditor(problemsOf);
  return all[0] ? <span className={`badge tone-${all[0].severity}`}>{all.length}</span> : null;
}
