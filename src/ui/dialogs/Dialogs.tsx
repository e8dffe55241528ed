import { lazy, Suspense, type ReactElement } from 'react';
import { ErrorBoundary } from '../frame/Panel.tsx';
import { useWorkspace, type OpenDialog } from '../workspace.ts';
import { Commands, FindNode, Wires } from './choosers.tsx';

const Gallery = lazy(() => import('./Gallery.tsx'));
const Recent = lazy(() => import('./Recent.tsx'));
const Shortcuts = lazy(() => import('./Shortcuts.tsx'));
const Export = lazy(() => import('./Export.tsx'));
const ImportGlsl = lazy(() => import('./ImportGlsl.tsx'));

function viewOf(dialog: OpenDialog): ReactElement {
  switch (dialog.kind) {
    case 'export':
      return <Export />;
    case 'gallery':
      return <Gallery />;
    case 'recent':
      return <Recent />;
    case 'commands':
      return <Commands />;
    case 'find':
      return <FindNode />;
    case 'wires':
      return <Wires />;
    case 'shortcuts':
      return <Shortcuts />;
    case 'glsl':
      return <ImportGlsl texts={dialog.texts} />;
  }
}

export function Dialogs(): ReactElement | null {
  const dialog = useWorkspace((state) => state.dialog);
  return (
    dialog && (
      <ErrorBoundary key={dialog.kind} name="dialog">
        <Suspense>{viewOf(dialog)}</Suspense>
      </ErrorBoundary>
    )
  );
}
