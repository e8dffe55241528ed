import first from '../../presets/four-cube-ubo.blockwire.json?raw';

export const FIRST_PRESET = 'four-cube-ubo';

const others = import.meta.glob<string>(['../../presets/*.blockwire.json', '!**/four-cube-ubo.*'], {
  query: '?raw',
  import: 'default',
});

/** By id, a way to get the text of each preset's graph file. Only the first comes with the page. */
export const PRESETS: ReadonlyMap<string, () => Promise<string>> = new Map([
  [FIRST_PRESET, () => Promise.resolve(first)],
  ...Object.entries(others).map(
    ([path, load]) => [path.replace(/^.*\/|\.blockwire\.json$/g, ''), load] as const,
  ),
]);
