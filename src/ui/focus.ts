/** A menu, popover or refusal belongs to the panel that opened it, though it stands outside that panel's element. */
const POPUP = '[data-radix-popper-content-wrapper]';

export const INSPECTOR = '.pane[aria-label=Inspector]';

/** The panel around a node of the page, unless that is the canvas's. */
export function panelOf(node: Node | null): Element | null {
  const element = node instanceof Element ? node : node?.parentElement;
  return element?.closest('.pane:not(:has(.canvas))') ?? null;
}

/** Where the focus or a press last went. */
let panel: Element | null = null;

/**
 * The panel that has the keyboard, or null if the canvas has it. A panel keeps it when one of its fields is left or
 * removed and the focus falls to the body. The top bar holds the graph's commands, and so counts as the canvas.
 */
export function focusedPanel(): Element | null {
  return panelOf(document.activeElement) ?? panel;
}

/** Focuses a field for the canvas, which has the keyboard again once the field is left. */
export function lendFocus(field: HTMLElement): void {
  field.focus();
  panel = null;
}

export function trackFocus(): void {
  // A field that handles Escape itself only drops the focus, and the canvas is to have it.
  const onKeyDown = ({ key, target }: KeyboardEvent): void => {
    if (key === 'Escape' && target instanceof Element && target.matches('.pane :read-write')) panel = null;
  };
  addEventListener('keydown', onKeyDown, { capture: true });
  const follow = ({ target }: Event): void => {
    if (target instanceof Element && !target.closest(POPUP)) panel = panelOf(target);
  };
  addEventListener('focusin', follow);
  // Dragging a number takes no focus.
  addEventListener('pointerdown', follow, { capture: true });
}
