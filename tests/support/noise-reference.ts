/** The noises in double precision and BigInt, as sums over corners and sorted lists, with none of the library's code. */

const WORD = 2n ** 32n;

function hash(cell) {
  let state = 0x9e3779b9n;
  for (const part of cell) {
    state = BigInt.asUintN(32, state + BigInt(part));
    state = ((state ^ (state >> 16n)) * 0x85ebca6bn) % WORD;
    state = ((state ^ (state >> 13n)) * 0xc2b2ae35n) % WORD;
    state ^= state >> 16n;
  }
  return Number(state);
}

const unit = (bits) => Math.floor(bits / 256) / 2 ** 24;
const triple = (bits) =>
  [1, 1024, 1024 ** 2].map((place) => ((Math.floor(bits / place) % 1024) + 0.5) / 1024);
const fade = (t) => 6 * t ** 5 - 15 * t ** 4 + 10 * t ** 3;

/** The lattice points that are `steps` away from the cell of p along each axis. */
const around = (p, steps) =>
  p.reduce(
    (points, x) => points.flatMap((point) => steps.map((step) => [...point, Math.floor(x) + step])),
    [[]],
  );

const weighted = (p, valueAt) =>
  around(p, [0, 1]).reduce(
    (sum, corner) =>
      sum + corner.reduce((weight, c, axis) => weight * fade(1 - Math.abs(p[axis] - c)), valueAt(corner)),
    0,
  );

const value = (p) => weighted(p, (corner) => unit(hash(corner)));

function gradient(p) {
  const height = (corner) => {
    const slope = triple(hash(corner))
      .slice(0, p.length)
      .map((part) => part - 0.5);
    return slope.reduce((sum, part, axis) => sum + part * (p[axis] - corner[axis]), 0) / Math.hypot(...slope);
  };
  return 0.5 + weighted(p, height) / Math.sqrt(p.length);
}

const pointOf = ({ position, scale }) => position.map((x) => x * scale);

/** By node id: the outputs for some inputs. `details` holds an example's params and types. */
export const NOISE_REFERENCE = {
  'noise.white'({ seed }, { types } = {}) {
    const parts = [seed].flat();
    const bits = hash(types?.seed ? parts : new Int32Array(Float32Array.from(parts).buffer));
    return { result: unit(bits), color: triple(hash([bits])) };
  },
  'noise.value': (given) => ({ result: value(pointOf(given)) }),
  'noise.gradient': (given) => ({ result: gradient(pointOf(given)) }),
  'noise.cellular'({ jitter = 1, ...given }) {
    const p = pointOf(given);
    const [first, second] = around(p, [-1, 0, 1])
      .map((cell) => {
        const spot = triple(hash(cell));
        const away = Math.hypot(...cell.map((c, axis) => c + 0.5 + (spot[axis] - 0.5) * jitter - p[axis]));
        return { cell, away };
      })
      .sort((a, b) => a.away - b.away);
    return { result: first.away, border: second.away - first.away, color: triple(hash([hash(first.cell)])) };
  },
  'noise.fbm'({ octaves = 5, roughness = 0.5, lacunarity = 2, ...given }, { params } = {}) {
    let [p, sum, total] = [pointOf(given), 0, 0];
    for (let octave = 0; octave < octaves; octave++) {
      sum += roughness ** octave * (params?.basis === 'value' ? value : gradient)(p);
      total += roughness ** octave;
      p = p.map((x) => x * lacunarity + 17.25);
    }
    return { result: sum / total };
  },
};
