import { rounded, type Rect } from '../../arrange/geometry.ts';
import type { FrameEntry, GraphDocument, NoteEntry } from '../../document/schema.ts';

/** Frames and notes are for the reader alone. They have no ids, and go by their place in their list. */
export interface AnnotationRef {
  readonly list: 'frames' | 'notes';
  readonly index: number;
}

export type Annotation = FrameEntry | NoteEntry;

export function annotationOf(
  document: GraphDocument,
  { list, index }: AnnotationRef,
): Annotation | undefined {
  return document[list]?.[index];
}

export function rectOf({ box: [x, y, width, height] }: Annotation): Rect {
  return { x, y, width, height };
}

export function boxFor({ x, y, width, height }: Rect): Annotation['box'] {
  return [...rounded([x, y]), Math.round(width), Math.round(height)];
}

/** Passes every frame and note through `map`; undefined drops it. */
export function mapAnnotations(
  document: GraphDocument,
  map: <T extends Annotation>(each: T, ref: AnnotationRef) => T | undefined,
): GraphDocument {
  const apply = <T extends Annotation>(list: AnnotationRef['list'], entries: T[] = []): T[] | undefined => {
    const kept = entries.flatMap((each, index) => map(each, { list, index }) ?? []);
    return kept.length > 0 ? kept : undefined;
  };
  return document.frames || document.notes
    ? { ...document, frames: apply('frames', document.frames), notes: apply('notes', document.notes) }
    : document;
}

/** Changes a frame or note, or with undefined removes it. */
export function updateAnnotation(
  document: GraphDocument,
  { list, index }: AnnotationRef,
  change: Partial<FrameEntry & NoteEntry> | undefined,
): GraphDocument {
  return mapAnnotations(document, (each, ref) =>
    ref.list === list && ref.index === index ? change && { ...each, ...change } : each,
  );
}
