export interface DragHandlers {
  /** Pixels from where the pointer went down. Called once it has moved far enough not to be a click. */
  readonly move: (dx: number, dy: number, event: PointerEvent) => void;
  readonly end?: (event: PointerEvent) => void;
  /** The button came up where it went down. */
  readonly click?: (event: PointerEvent) => void;
  /** Escape was pressed, or the system took the pointer. */
  readonly cancel?: () => void;
}

const CLICK_SLACK = 3;

/** Follows a pointer from its `pointerdown` to its end, wherever on the page it goes. */
export function trackDrag(
  down: Pick<PointerEvent, 'clientX' | 'clientY' | 'pointerId'>,
  handlers: DragHandlers,
): void {
  const { clientX, clientY, pointerId } = down;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let moved = false;
  const cancel = (): void => {
    listening.abort();
    if (moved) handlers.cancel?.();
  };
  const onMove = (event: PointerEvent): void => {
    if (event.pointerId !== pointerId) return;
    const [dx, dy] = [event.clientX - clientX, event.clientY - clientY];
    moved ||= Math.hypot(dx, dy) > CLICK_SLACK;
    if (moved) handlers.move(dx, dy, event);
  };
  const onUp = (event: PointerEvent): void => {
    if (event.pointerId !== pointerId) return;
    listening.abort();
    (moved ? handlers.end : handlers.click)?.(event);
  };
  // Other keys wait, so that no shortcut edits the document in the middle of a gesture.
  const onKey = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.key === 'Escape') cancel();
  };
  addEventListener('pointermove', onMove, options);
  addEventListener('pointerup', onUp, options);
  addEventListener('pointercancel', cancel, options);
  addEventListener('keydown', onKey, options);
}
