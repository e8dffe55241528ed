const IS_MAC = /Mac|iPhone|iPad/.test(globalThis.navigator?.platform ?? '');

type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

/**
 * A key press in the notation of the action table. A letter is the one on the key's cap, and on a layout with no
 * Latin letters the one at that place of a QWERTY keyboard. A symbol counts however Shift or AltGr was needed for it.
 */
export function chordOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyPress): string {
  const foreign = /^[\p{L}\p{M}]$/u.test(key) && !/^[a-z]$/i.test(key);
  const name =
    foreign && /^Key[A-Z]$/.test(code)
      ? code.slice(3)
      : key === ' '
        ? 'Space'
        : key.length === 1
          ? key.toUpperCase()
          : key;
  const symbol = name.length === 1 && !/[A-Z]/.test(name);
  const altGr = symbol && altKey;
  return [
    ((ctrlKey && !altGr) || metaKey) && 'Mod',
    altKey && !altGr && 'Alt',
    shiftKey && !symbol && 'Shift',
    name,
  ]
    .filter(Boolean)
    .join('+');
}

export function keyLabel(chord: string): string {
  return IS_MAC
    ? chord.replace('Mod+', '⌘').replace('Alt+', '⌥').replace('Shift+', '⇧')
    : chord.replace('Mod', 'Ctrl');
}
