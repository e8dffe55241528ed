import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hostFile } from '../../src/export/hosts/index.ts';
import { compileBytes } from '../../src/export/graph-file.ts';
import { compile, parseDocument, serializeDocument, TARGET_IDS } from '../../src/index.ts';
import { PRESET_IDS } from '../support/graphs.ts';
import { EVERY_KEY } from '../support/host-graphs.ts';
import { seeded } from '../support/random-blocks.ts';

const ROUNDS = Number(process.env.MUTATIONS ?? 1500);
const FILES = [...PRESET_IDS.map((id) => `presets/${id}.blockwire.json`), ...Array(4).fill(EVERY_KEY)].map(
  (path) => readFileSync(path),
);

const ODD_VALUES = [
  ...[null, true, 0, -1, 0.5, 2 ** 31, 1e308, 1e-320, [], {}, [[]], [1, 2, 3, 4, 5], { a: 1 }],
  ...['', '.', 'a.b', '__proto__', 'constructor', 'constructor.name', 'gl_Position', '\ud800', '*/\n'],
  ...['float[0]', 'float[]', 'mat4[99999999999]', 'vec3[2][2]', 'dvec2', 'sampler2D', 'bool', 'shared'],
];

/** Every `[holder, key]` in some data. */
const placesIn = (data) =>
  Object.entries(data).flatMap(([key, value]) => [
    [data, key],
    ...(typeof value === 'object' && value !== null ? placesIn(value) : []),
  ]);

function mutateData(random, bytes) {
  const data = JSON.parse(bytes);
  const places = placesIn(data);
  for (let left = random.int(1, 4); left > 0; left--) {
    const [holder, key] = random.pick(places);
    // A value of the same kind gets past the schema, and reaches the compiler.
    const [other, otherKey] = random.pick(
      places.filter(
        ([each, name]) => name === key || (typeof each[name] === 'string' && typeof holder[key] === 'string'),
      ),
    );
    const value = structuredClone(random.chance(0.6) ? other[otherKey] : random.pick(ODD_VALUES));
    const name = random.chance(0.1) ? random.pick(['__proto__', 'constructor', 'in', 'dimensions']) : key;
    if (random.chance(0.15)) Reflect.deleteProperty(holder, key);
    else Object.defineProperty(holder, name, { value, enumerable: true, writable: true, configurable: true });
  }
  return Buffer.from(JSON.stringify(data));
}

function mutateBytes(random, bytes) {
  const [at, from] = [random.int(0, bytes.length), random.int(0, bytes.length)];
  const inserted = random.pick([[], [random.int(0, 255)], bytes.subarray(from, from + random.int(1, 60))]);
  const resume = random.chance(0.1) ? bytes.length : at + random.int(0, 8);
  return Buffer.concat([bytes.subarray(0, at), Buffer.from(inserted), bytes.subarray(resume)]);
}

test(
  'a mutated file is refused with an error, or else saves, compiles and exports',
  { timeout: 600_000 },
  () => {
    const outcomes = { refused: 0, flawed: 0, sound: 0 };
    for (let seed = 0; seed < ROUNDS; seed++) {
      const random = seeded(seed);
      const bytes = (random.chance(0.3) ? mutateBytes : mutateData)(random, random.pick(FILES));
      const target = random.pick(TARGET_IDS);
      try {
        const { document, diagnostics } = parseDocument(bytes);
        expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(!document);
        if (document) expect(parseDocument(serializeDocument(document)).document).toEqual(document);
        if (document) compile(document, { target });
        const { graph } = compileBytes(bytes, target);
        for (const host of (graph && { webgl2: ['html', 'ts'], gl330: ['c'] }[target]) ?? [])
          hostFile(host, graph.compilation, graph.document);
        outcomes[graph ? 'sound' : document ? 'flawed' : 'refused']++;
      } catch (cause) {
        throw new Error(`Seed ${seed} failed.`, { cause });
      }
    }
    for (const amount of Object.values(outcomes)) expect(amount).toBeGreaterThan(ROUNDS / 10);
  },
);
