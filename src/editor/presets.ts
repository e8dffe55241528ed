const texts = import.meta.glob<string>('../../presets/*.blockwire.json', {
  query: '?raw',
  import: 'default',
  eager: true,
});

/** The text of each preset's graph file, by id. */
export const PRESETS: ReadonlyMap<string, string> = new Map(
  Object.entries(texts).map(([path, text]) => [path.replace(/^.*\/|\.blockwire\.json$/g, ''), text]),
);

export const FIRST_PRESET = 'four-cube-ubo';
