import {
  ClipboardPaste,
  Command,
  Download,
  FilePlus,
  FolderOpen,
  History,
  Keyboard,
  LayoutGrid,
  Link,
  Save,
} from 'lucide-react';
import { openDocument } from '../../editor/session.ts';
import { canSaveInPlace, chooseFile, saveAs, saveToFile } from '../files.ts';
import { shareLink } from '../share.ts';
import { show, useWorkspace } from '../workspace.ts';
import { opens, type Action } from './action.ts';

export const FILE_ACTIONS = {
  newGraph: { title: 'New graph', icon: FilePlus, run: () => openDocument() },
  open: { title: 'Open…', icon: FolderOpen, keys: ['Mod+O'], scope: 'anywhere', run: chooseFile },
  recent: { title: 'Recent…', icon: History, run: opens('recent') },
  presets: { title: 'Presets', icon: LayoutGrid, run: opens('gallery') },
  pasteGlsl: {
    title: 'Paste GLSL…',
    icon: ClipboardPaste,
    run: () => show({ dialog: { kind: 'glsl', texts: useWorkspace.getState().glslDraft } }),
  },
  save: { title: 'Save to a file', icon: Save, keys: ['Mod+S'], scope: 'anywhere', run: saveToFile },
  saveAs: {
    title: 'Save as…',
    icon: Save,
    keys: ['Mod+Shift+S'],
    scope: 'anywhere',
    enabled: canSaveInPlace,
    run: saveAs,
  },
  share: { title: 'Copy a link', icon: Link, run: shareLink },
  export: { title: 'Export', icon: Download, keys: ['Mod+E'], scope: 'anywhere', run: opens('export') },
  commands: {
    title: 'All commands…',
    icon: Command,
    keys: ['Mod+K'],
    scope: 'anywhere',
    run: opens('commands'),
  },
  shortcuts: {
    title: 'Keys and gestures',
    icon: Keyboard,
    keys: ['?'],
    scope: 'page',
    run: opens('shortcuts'),
  },
} satisfies Record<string, Action>;
