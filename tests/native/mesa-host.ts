// Draws an export on Mesa. All that it binds comes from layout.json; the meshes, patterns and live values, which a
// host supplies itself, are the preview's.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { arrayOf, basicType } from '../../src/core/types.ts';
import { own } from '../../src/core/values.ts';
import { meshGeometry } from '../../src/scene/geometry.ts';
import { sourceValue } from '../../src/scene/live.ts';
import { bottomRowFirst, LAYERS, patternPixels } from '../../src/scene/patterns.ts';
import { Picture } from '../support/picture.ts';
import { blockLeaves, leavesOf, writeLeaf } from './json-blocks.ts';

const VERSIONS = { gl330: ['3', '3'], gl420: ['4', '2'] };

// OpenGL's numbers for the words of the layout JSON.
const MODES = { points: 0, lines: 1, triangles: 4 };
const CULLED = { none: 0, front: 0x404, back: 0x405 };
const DESTINATIONS = { none: 0, additive: 1, alpha: 0x303 };
const TARGETS = { '2D': 0xde1, '3D': 0x806f, Cube: 0x8513, '2DArray': 0x8c1a };
const WRAPS = { repeat: 0x2901, clamp: 0x812f, mirror: 0x8370 };
const FILTERS = { nearest: [0x2600, 0x2600], linear: [0x2601, 0x2601], mipmap: [0x2703, 0x2601] };

export function buildHarness(path) {
  execFileSync('gcc', ['-O1', '-Wall', '-Werror', 'tests/native/mesa.c', '-o', path, '-lOSMesa']);
}

/** The commands for mesa.c, with their data in files. */
export class Script {
  lines = [];
  files = 0;
  buffers = 0;

  constructor(folder) {
    this.folder = folder;
  }

  add(...words) {
    this.lines.push(words.flat(2).join(' '));
  }

  file(data) {
    const name = `data-${this.files++}`;
    writeFileSync(join(this.folder, name), data);
    return name;
  }

  buffer(data) {
    this.add('buffer', this.file(data));
    return this.buffers++;
  }
}

function fedValue({ type, dimensions }, { source, value }, frameState, draw) {
  if (!source) return value;
  return sourceValue(
    source,
    dimensions ? arrayOf(basicType(type), dimensions[0]) : basicType(type),
    frameState,
    draw,
  );
}

/** Fills the buffers, and gives each block's `[buffer, offset, size]`. Mesa is asked only for what the JSON leaves null. */
function fillBuffers(script, layout, reflections, frameState) {
  const ranges = new Map();
  for (const buffer of layout.buffers) {
    let bytes = Buffer.alloc(buffer.size ?? 0);
    for (const range of buffer.ranges) {
      const driver = reflections.find(({ sizes }) => range.block in sizes);
      const offset = range.offset ?? Math.ceil(bytes.length / 256) * 256;
      const size = range.size ?? driver.sizes[range.block];
      if (buffer.size === null) bytes = Buffer.concat([bytes], offset + size);
      const block = layout.blocks.find(({ name }) => name === range.block);
      const valueOf = (member) => fedValue(member, buffer.contents[block.name][member.name], frameState);
      for (const leaf of blockLeaves(block, valueOf)) {
        const place = leaf.place ?? driver.places[leaf.name];
        if (place) writeLeaf(bytes.subarray(offset, offset + size), leaf, place);
      }
      ranges.set(block.name, [script.buffers, offset, size]);
    }
    script.buffer(bytes);
  }
  return ranges;
}

function setInputs(script, layout, program, draw, { ranges, frameState }) {
  // OpenGL 4.2 has the bindings in its GLSL, so there the host sets none that the JSON gives.
  const inSource = layout.target === 'gl420';
  let spare = Math.max(-1, ...layout.blocks.map(({ binding }) => binding ?? -1));
  for (const { name, binding } of layout.blocks) {
    if (!program.blocks.includes(name)) continue;
    const point = binding ?? ++spare;
    if (!inSource || binding === null) script.add('blockBinding', name, point);
    script.add('range', point, ranges.get(name));
  }
  for (const uniform of program.uniforms) {
    const value = own(draw.uniforms, uniform.name) ?? fedValue(uniform, uniform, frameState, draw);
    for (const { name, scalar, columns, rows, elements } of leavesOf(uniform, value))
      script.add('uniform', name, scalar[0], columns, rows, elements.length, elements);
  }
  for (const sampler of program.samplers) {
    addTexture(script, sampler);
    if (!inSource || /[.[]/.test(sampler.name))
      script.add('uniform', sampler.name, 'i', 1, 1, 1, sampler.unit);
  }
}

/** The internal format, format, type and data that docs/targets.md gives for a type of sampler. */
function texelsFor(type, bytes) {
  if (type.endsWith('Shadow')) {
    const depths = Float32Array.from(
      bytes.filter((_, at) => at % 4 === 0),
      (red) => red / 255,
    );
    return [0x81a5, 0x1902, 0x1406, depths];
  }
  if (type.startsWith('i')) return [0x8d88, 0x8d99, 0x1402, Int16Array.from(bytes)];
  return type.startsWith('u') ? [0x8d7c, 0x8d99, 0x1401, bytes] : [0x8058, 0x1908, 0x1401, bytes];
}

export function addTexture(script, { type, unit, wrap, filter, pattern, image }) {
  const pixels = image ? PNG.sync.read(Buffer.from(image.split(',')[1], 'base64')) : patternPixels(pattern);
  const [dimension] = /2DArray|2D|3D|Cube/.exec(type);
  const { width, height, data } = dimension === 'Cube' ? pixels : bottomRowFirst(pixels);
  const [internalFormat, format, dataType, texels] = texelsFor(type, data);
  const sampling = [TARGETS[dimension], WRAPS[wrap], FILTERS[filter]];
  script.add(
    'texture',
    unit,
    sampling,
    internalFormat,
    format,
    dataType,
    width,
    height,
    LAYERS,
    script.file(texels),
  );
}

export function addDraw(script, program, draw) {
  const { attributes, indices, count } = draw.mesh === 'none' ? draw : meshGeometry(draw);
  script.add('vertexArray');
  for (const { mesh, type, location } of program.attributes) {
    const buffer = script.buffer(attributes[mesh].data);
    script.add('attribute', location, buffer, type.at(-1), Number(type.startsWith('i')));
  }
  script.add(
    'state',
    CULLED[draw.cull],
    Number(draw.depthTest),
    Number(draw.depthWrite),
    DESTINATIONS[draw.blend],
  );
  script.add('draw', MODES[draw.primitive], count, draw.instances, indices ? script.buffer(indices) : -1);
}

/** Draws the export in `folder`. `reflections` are what Mesa reports of each program's blocks. */
export function drawOnMesa(harness, folder, { size, time }) {
  const layout = JSON.parse(readFileSync(join(folder, 'layout.json'), 'utf8'));
  const script = new Script(folder);
  const run = () =>
    execFileSync(harness, [...VERSIONS[layout.target], ...size.map(String)], {
      cwd: folder,
      input: script.lines.join('\n'),
      encoding: 'utf8',
      env: { ...process.env, MESA_SHADER_CACHE_DISABLE: 'true' },
    })
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
  for (const { files } of layout.programs) script.add('program', files.vertex, files.fragment);
  const asked = layout.buffers.some(({ size }) => size === null) ? run() : [];

  const { camera, background, draws } = layout.scene;
  const frameState = { camera, resolution: size, pointer: [0, 0, 0], time, frame: Math.round(time * 60) };
  const ranges = fillBuffers(script, layout, asked, frameState);
  script.add('clear', background);
  for (const draw of draws) {
    const index = layout.programs.findIndex(({ name }) => name === draw.program);
    script.add('use', index);
    setInputs(script, layout, layout.programs[index], draw, { ranges, frameState });
    addDraw(script, layout.programs[index], draw);
  }
  const reflections = run();
  return { layout, reflections, picture: new Picture(...size, readFileSync(join(folder, 'picture.rgba'))) };
}
