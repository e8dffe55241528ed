import { createRoot } from 'react-dom/client';
import { startSession } from '../editor/session.ts';
import { App } from './frame/App.tsx';
import { listenForInput } from './page-input.ts';
import './styles.css';

const root = document.getElementById('root');
// The page appears with its document, so that nothing can be done to one that is about to be replaced.
void startSession().finally(() => {
  listenForInput();
  if (root) createRoot(root).render(<App />);
});
