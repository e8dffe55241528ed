import type { ReactElement } from 'react';
import { parseDocument } from '../../document/load.ts';
import { titleOf } from '../../editor/autosave.ts';
import { PRESETS } from '../../editor/presets.ts';
import { openPreset } from '../../editor/session.ts';
import { closeDialog, Modal } from './Modal.tsx';

const thumbnails = import.meta.glob<string>('../../../presets/thumbnails/*.webp', {
  query: '?no-inline',
  import: 'default',
  eager: true,
});

/** The order to learn them in. Any other preset follows. */
const PRESET_ORDER = [
  'four-cube-ubo',
  'split-screen',
  'lit-mesh',
  'point-size',
  'vertex-id',
  'front-facing',
  'frag-depth',
  'interface-block',
  'example-block',
  'binding-points',
  'skinning',
];

// This module is loaded when the gallery is first opened.
const ids = [...new Set([...PRESET_ORDER, ...PRESETS.keys()])];
const cards = await Promise.all(
  ids.map(async (id) => ({ id, ...parseDocument((await PRESETS.get(id)?.()) ?? '') })),
);

export default function Gallery(): ReactElement {
  const choose = async (id: string): Promise<void> => {
    if (await openPreset(id)) closeDialog();
  };
  return (
    <Modal
      title="Presets"
      className="wide"
      tools={<span className="dim">Your own work stays under File, Recent.</span>}
    >
      <div className="scroll">
        <div className="gallery">
          {cards.map(
            ({ id, document }) =>
              document && (
                <button
                  key={id}
                  type="button"
                  className="card"
                  data-preset={id}
                  onClick={() => void choose(id)}
                >
                  <img src={thumbnails[`../../../presets/thumbnails/${id}.webp`]} alt="" />
                  <strong>{titleOf(document)}</strong>
                  <span className="dim">{/^.*?\.(?=\s|$)/.exec(document.description ?? '')}</span>
                </button>
              ),
          )}
        </div>
      </div>
    </Modal>
  );
}
