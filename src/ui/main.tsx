import { createRoot } from 'react-dom/client';
import { startSession } from '../editor/session.ts';
import { App } from './frame/App.tsx';
import { listenForInput } from './page-input.ts';
import { guardUnsavedWork } from './unsaved.ts';
import './styles.css';

const root = document.getElementById('root');
// The page appears with its document, so that nothing can be done to one that is about to be replaced.
void startSession().finally(() => {
  listenForInput();
  guardUnsavedWork();
  if (root) createRoot(root).render(<App />);
});
