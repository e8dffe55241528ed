import { ChevronDown, Download, Link } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { Button } from '../../controls/basics.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { saving, titleOf } from '../../editor/autosave.ts';
import { edit } from '../../editor/store.ts';
import { TOP_MENUS } from '../actions/menus.ts';
import { ACTIONS } from '../actions/table.ts';
import { downloadDocument, OPEN_FILE_ID, takeFiles } from '../files.ts';
import { useEditor } from '../use-editor.ts';
import logo from './logo.svg';
import { ActionButton, ActionItems, Menu } from './Menu.tsx';

function SaveState(): ReactElement {
  const { status, cause } = useStore(saving);
  if (status === 'failed') {
    return (
      <span className="line tone-error" role="alert">
        Not saved: {cause}.<Button onClick={downloadDocument}>Download</Button>
      </span>
    );
  }
  const texts = { untouched: 'Preset', saving: 'Saving…', saved: 'Saved in this browser' };
  return (
    <span className="dim save-state" data-testid="save-state">
      {texts[status]}
    </span>
  );
}

const menuButton = (title: string): ReactElement => (
  <Button className="quiet">
    {title}
    <ChevronDown size={12} aria-hidden />
  </Button>
);

export function TopBar(): ReactElement {
  const title = useEditor((state) => titleOf(state.document));
  useEffect(() => {
    document.title = `${title} · Blockwire`;
  }, [title]);
  return (
    <header className="top-bar">
      <div className="line">
        <h1 className="line brand">
          <img src={logo} alt="" width={18} height={18} />
          Blockwire
        </h1>
        {Object.entries(TOP_MENUS).map(([name, ids]) => (
          <Menu key={name} trigger={menuButton(name)}>
            <ActionItems ids={ids} />
          </Menu>
        ))}
        <Button className="quiet" onClick={() => ACTIONS.presets.run()}>
          Presets
        </Button>
      </div>
      <div className="line">
        <TextField
          className="title-field"
          label="Title"
          value={title}
          size={Math.min(Math.max(title.length, 8), 40)}
          onCommit={(text) => void edit((document) => ({ ...document, title: text.trim() || undefined }))}
        />
        <SaveState />
      </div>
      <div className="line">
        <ActionButton id="undo" />
        <ActionButton id="redo" />
        <Button icon={Link} onClick={() => ACTIONS.share.run()}>
          Share
        </Button>
        <Button className="primary" icon={Download} onClick={() => ACTIONS.export.run()}>
          Export
        </Button>
      </div>
      <input
        id={OPEN_FILE_ID}
        data-testid="open-file"
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          void takeFiles([...(target.files ?? [])]);
          // Otherwise choosing the same file again would be no change.
          target.value = '';
        }}
      />
    </header>
  );
}
