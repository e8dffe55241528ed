import type { PointerEvent, ReactElement } from 'react';
import { useStore } from 'zustand';
import { TOP } from '../document/graphs.ts';
import { rectOf, type Annotation, type AnnotationRef } from '../editor/commands/annotations.ts';
import { editor } from '../editor/store.ts';
import { dragAnnotation } from './pointer.ts';

function AnnotationView({
  annotation,
  list,
  index,
}: AnnotationRef & { annotation: Annotation }): ReactElement {
  const selected = useStore(
    editor,
    ({ selection }) =>
      selection.kind === 'annotation' && selection.ref.list === list && selection.ref.index === index,
  );
  const { x, y, width, height } = rectOf(annotation);
  const drag = (resizing: boolean) => (down: PointerEvent) => {
    if (down.button === 0) dragAnnotation({ list, index }, down, resizing);
  };
  return (
    <div
      className="annotation"
      data-list={list}
      data-index={index}
      data-selected={selected || undefined}
      style={{ left: x, top: y, width, height }}
    >
      <p className="annotation-grip" onPointerDown={drag(false)}>
        {list === 'frames' && 'title' in annotation
          ? annotation.title
          : 'text' in annotation && annotation.text}
      </p>
      <span className="annotation-grip annotation-corner" onPointerDown={drag(true)} />
    </div>
  );
}

/** The frames and notes of the shown graph, behind its wires and nodes. */
export function Annotations(): ReactElement[] {
  const graph = useStore(editor, (state) => state.graph);
  const lists = {
    frames: useStore(editor, ({ document }) => document.frames),
    notes: useStore(editor, ({ document }) => document.notes),
  };
  return (['frames', 'notes'] as const).flatMap((list) =>
    (lists[list] ?? []).flatMap((annotation, index) =>
      (annotation.in ?? TOP) === graph ? (
        <AnnotationView key={list + index} {...{ annotation, list, index }} />
      ) : (
        []
      ),
    ),
  );
}
