import { FileDigit, X } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { Button, IconButton } from '../../controls/basics.tsx';
import { Flyout } from '../../controls/Flyout.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { count, formatDiagnostic } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { decodeText } from '../../core/text.ts';
import { notify } from '../../editor/notices.ts';
import type { BlockLayout } from '../../layout/tree.ts';
import { bytesOf, pickFile } from '../transfer.ts';
import { useInspection, type Dump } from './inspection.ts';

function showDump(bytes: Uint8Array, name: string): void {
  useInspection.setState(({ mode }) => ({
    dump: { bytes, name, start: 0 },
    mode: mode === 'hex' ? mode : 'values',
  }));
}

/** Returns why the text is not hex, if it is not. */
async function showHex(text: string, name = 'Pasted hex'): Promise<string | undefined> {
  const { readHexDump } = await import('../../layout/dump.ts');
  const read = readHexDump(text);
  return read.bytes
    ? void showDump(read.bytes, `${name} (${read.reading})`)
    : formatDiagnostic(read.diagnostic);
}

export async function showDumpFile(file: File): Promise<void> {
  const listing = /\.(txt|hex|log)$/i.test(file.name);
  const bytes = await bytesOf(file, LIMITS.dumpBytes * (listing ? 8 : 1));
  const problem =
    bytes && (listing ? await showHex(decodeText(bytes).text, file.name) : void showDump(bytes, file.name));
  if (problem) notify('error', `${file.name}:${problem}`);
}

export function DumpButton(): ReactElement {
  const [open, setOpen] = useState(false);
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();
  const decode = async (): Promise<void> => {
    const refusal = await showHex(text);
    setProblem(refusal);
    setOpen(refusal !== undefined);
  };
  const choose = (): void => {
    setOpen(false);
    pickFile('', (file) => void showDumpFile(file));
  };
  return (
    <Flyout
      open={open}
      onOpenChange={setOpen}
      label="Decode a dump"
      className="byte-flyout"
      place="above"
      trigger={<IconButton icon={FileDigit} label="Decode a dump of a buffer" />}
    >
      <p>
        See the bytes of your own buffer as the shader would read them. Paste hex, or drop a binary file on
        the inspector.
      </p>
      <textarea
        className="text-area code"
        aria-label="Hex"
        rows={5}
        placeholder="00 00 80 3f 00 00 00 00 …"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      {problem && (
        <p className="tone-error" role="alert">
          {problem}
        </p>
      )}
      <div className="line">
        <Button onClick={choose}>Choose a file</Button>
        <span className="grow" />
        <Button className="primary" onClick={() => void decode()}>
          Decode
        </Button>
      </div>
    </Flyout>
  );
}

export function DumpBanner({ dump, layout }: { dump: Dump; layout: BlockLayout }): ReactElement {
  const { name, bytes, start } = dump;
  const lacking = layout.root.end - (bytes.length - start);
  return (
    <div className="line byte-banner">
      <span className="grow clip" title={name}>
        {name}: {count(bytes.length, 'byte')}
        {lacking > 0 && <span className="tone-warning">, {lacking} short of the last member</span>}
      </span>
      <span className="dim">from byte</span>
      <NumberField
        transient
        label="Where the block starts in the dump"
        scalar="int"
        bounds={[0, bytes.length]}
        value={start}
        onChange={(next) => useInspection.setState({ dump: { ...dump, start: next } })}
      />
      <IconButton
        icon={X}
        label="Back to the live bytes"
        onClick={() => useInspection.setState({ dump: null })}
      />
    </div>
  );
}
