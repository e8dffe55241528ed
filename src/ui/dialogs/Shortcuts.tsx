import type { ReactElement } from 'react';
import { ACTION_GROUPS } from '../actions/table.ts';
import { GestureList, type Gesture } from '../frame/Form.tsx';
import { keyLabel } from '../keys.ts';
import { Modal } from './Modal.tsx';

const GESTURES: Readonly<Record<string, readonly Gesture[]>> = {
  Mouse: [
    ['Add a node', 'Double-click'],
    ['Wire', 'Drag from a socket, or click both'],
    ['Add a node that fits', 'Let a wire go on the canvas'],
    ['Rewire or remove a wire', 'Drag it off its input'],
    ['Put a node into a wire', 'Drop it on the wire'],
    ['Add a reroute', 'Double-click a wire'],
    ['Select many', 'Shift-drag, or Shift-click'],
    ['Change a number', 'Drag it, finely with Shift'],
    ['Pan', 'Drag, or two fingers'],
    ['Zoom', 'Wheel, or pinch'],
  ],
  'From node to node': [
    ['Select the next node', 'Arrows'],
    ['Move the selection', 'Shift+Arrows'],
    ['Leave a field', 'Escape'],
  ],
};

export default function Shortcuts(): ReactElement {
  const keyed = Object.entries(ACTION_GROUPS).map(
    ([group, actions]) =>
      [
        group,
        Object.values(actions).flatMap(({ title, keys }): Gesture[] =>
          keys?.[0] ? [[title.replace('…', ''), keyLabel(keys[0])]] : [],
        ),
      ] as const,
  );
  return (
    <Modal title="Keys and gestures" className="wide fitted">
      <div className="scroll" tabIndex={0}>
        <div className="shortcuts">
          {[...Object.entries(GESTURES), ...keyed].map(([group, entries]) => (
            <section key={group}>
              <h3 className="heading">{group}</h3>
              <GestureList gestures={entries} />
            </section>
          ))}
        </div>
      </div>
    </Modal>
  );
}
