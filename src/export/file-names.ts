const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

/** Short enough for 255 bytes with a number and an extension, at four bytes a character. */
const LONGEST = 56;

/** A user's text as a file name that stays inside its folder on every system. Letters of any script are kept. */
export function fileStem(text: string, fallback = 'program'): string {
  const cleaned = text
    .slice(0, 1024)
    .normalize('NFC')
    .replace(/[\p{C}\p{Zl}\p{Zp}/\\:*?"<>|]+/gu, '_')
    .replace(/^[\s.-]+/, '');
  const stem = [...cleaned]
    .slice(0, LONGEST)
    .join('')
    .replace(/[\s.]+$/, '');
  return WINDOWS_DEVICE.test(stem) ? `_${stem}` : stem || fallback;
}

/** File names for a list of names, distinct even where the file system ignores case. */
export function fileStems(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const base = fileStem(name);
    let stem = base;
    for (let suffix = 2; taken.has(stem.toLowerCase()); suffix++) stem = `${base}-${suffix}`;
    taken.add(stem.toLowerCase());
    return stem;
  });
}
