import { CircleCheck } from 'lucide-react';
import type { ReactElement } from 'react';
import { count, type Diagnostic } from '../../core/diagnostics.ts';
import { compiled, problemsOf } from '../../editor/derived.ts';
import { useEditor } from '../use-editor.ts';
import { show } from '../workspace.ts';
import { unfold } from './folding.ts';
import { goTo, SeverityIcon } from './Problems.tsx';

export function StatusBar(): ReactElement {
  const { all } = useEditor(problemsOf);
  const analysis = useEditor((state) => state.analysis);
  const [first] = all;
  const lead = (problem: Diagnostic): void => {
    show({ bottom: 'problems' });
    unfold('inspector');
    goTo(problem.place);
  };
  return (
    <footer className="status-bar">
      <div className="line grow" role="status">
        {first && first.severity !== 'note' ? (
          <button type="button" className="line" onClick={() => lead(first)}>
            <SeverityIcon severity={first.severity} />
            <span className="clip">{first.message}</span>
            {all.length > 1 && <span className="dim clip">and {all.length - 1} more</span>}
          </button>
        ) : (
          <>
            <CircleCheck size={13} className="tone-good" aria-hidden />
            <span className="dim">No problems</span>
            {first && (
              <button type="button" className="dim" onClick={() => lead(first)}>
                · {count(all.length, 'note')}
              </button>
            )}
          </>
        )}
      </div>
      <span className="dim">
        {count(compiled(analysis, 'preview').programs.length, 'program')} ·{' '}
        {count(analysis.nodes.size, 'node')}
      </span>
    </footer>
  );
}
