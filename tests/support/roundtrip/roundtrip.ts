// Imports a shader, exports it, and draws the original and the exports on Mesa with the same inputs.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { analyze } from '../../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../../src/compiler/compile.ts';
import { TARGETS } from '../../../src/compiler/targets.ts';
import { decodeText } from '../../../src/core/text.ts';
import { programSources } from '../../../src/export/compile.ts';
import { graphLayout } from '../../../src/export/layout-json.ts';
import {
  formatDiagnostic,
  importShader,
  parseDocument,
  serializeDocument,
  shaderKind,
} from '../../../src/index.ts';
import { commandOf, PASSES, SIDE, uniformsOf, verticesOf } from './inputs.ts';
import { completed, CORNERS, hostVertexShader, versionOf } from './originals.ts';

export { localsOf } from './locals.ts';

const PIXELS = SIDE * SIDE;
const isError = ({ severity }) => severity === 'error';

/** The share of pixels in which a channel that some output writes, or the depth, is more than 2/255 apart. */
function shareUnlike(a, b, outputs) {
  const channels = outputs
    .filter(({ location }) => location < 4)
    .flatMap(({ type, location }) =>
      Array.from({ length: Number(type.at(-1)) || 1 }, (_, at) => location * PIXELS * 4 + at),
    );
  const isUnlike = (at) => Math.abs(a[at] - b[at]) > 2;
  let unlike = 0;
  for (let pixel = 0; pixel < PIXELS; pixel++)
    unlike += Number(isUnlike(16 * PIXELS + pixel) || channels.some((start) => isUnlike(start + pixel * 4)));
  return unlike / PIXELS;
}

const isBlank = (picture) =>
  new Set(picture.subarray(16 * PIXELS)).size === 1 &&
  picture.subarray(4, PIXELS * 4).every((byte, at) => at % 4 === 3 || byte === picture[at % 4]);

/** The first thing that a host of the original would find otherwise in the export. Mesa drops what has no effect. */
function interfaceDifference(original, exported, { layout, target }, { sources, renamed }) {
  const [program] = layout.programs;
  const declared = [...uniformsOf(layout, 0), ...program.attributes, ...program.outputs].map(
    ({ name }) => name,
  );
  const texts = { attribute: sources.vertex?.text, output: sources.fragment.text };
  for (const each of original.filter((entry) => entry && !/^(gl_|hostCorner)/.test(entry.name))) {
    const name = renamed(each.name);
    if (!declared.includes(name)) return `the ${each.kind} ${name} is missing`;
    const other = exported.find((entry) => entry?.kind === each.kind && entry.name === name) ?? each;
    const facts = [
      'type',
      'offset',
      'block',
      /\blocation\s*=/.test(texts[each.kind]) && 'location',
      target === 'gl420' && each.binding && 'binding',
    ];
    const fact = facts.find((key) => key && each[key] !== other[key]);
    if (fact) return `the ${fact} of ${name} is ${other[fact]}, not ${each[fact]}`;
  }
  return undefined;
}

/** Builds the host. `run` gives a verdict: same, different, refused, or invalid where Mesa will not take the original. */
export function openRoundtrip() {
  const folder = mkdtempSync(join(tmpdir(), 'blockwire-roundtrip-'));
  const host = join(folder, 'draw');
  execFileSync('gcc', [
    '-O1',
    '-Wall',
    '-Werror',
    'tests/support/roundtrip/draw.c',
    '-o',
    host,
    '-lOSMesa',
    '-lm',
  ]);

  function draw(programs, layout, isLone, originalName) {
    const { attributes, draw: command } = isLone
      ? { attributes: [CORNERS], draw: 'draw 4 3' }
      : verticesOf(layout);
    const named = (inputs) =>
      inputs.flatMap((input) => [input, { ...input, name: originalName(input.name) }]).map(commandOf);
    const script = programs.flatMap(({ vertex, fragment, target }, at) => {
      writeFileSync(join(folder, `${at}.vert`), vertex);
      writeFileSync(join(folder, `${at}.frag`), fragment);
      const passes = Array.from({ length: PASSES }, (_, pass) => [
        ...named(uniformsOf(layout, pass).filter(({ initializer }) => !initializer || target === 'webgl2')),
        `${command} ${at}-${pass}.pixels`,
      ]);
      return [`program ${at}.vert ${at}.frag`, ...passes.flat()];
    });
    const input = [...named(attributes), ...script].join('\n');
    const env = { ...process.env, MESA_SHADER_CACHE_DISABLE: 'true', LP_NUM_THREADS: '0' };
    const lines = execFileSync(host, {
      cwd: folder,
      input,
      env,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: 300_000,
    });
    return lines
      .trim()
      .split('\n')
      .map((line, at) => ({
        ...JSON.parse(line),
        pictures: Array.from({ length: PASSES }, (_, pass) =>
          readFileSync(join(folder, `${at}-${pass}.pixels`)),
        ),
      }));
  }

  /** `targets` end with webgl2, if it is among them, because its uniforms are the only ones that have no initializers. */
  function compare(sources, { document, diagnostics, report }, targets = ['gl330', 'gl420', 'webgl2']) {
    if (!document) return { verdict: 'refused', detail: formatDiagnostic(diagnostics.findLast(isError)) };
    const saved = parseDocument(serializeDocument(document)).document;
    const exportFor = (id) => {
      // What needed a Code node may also need the original's GLSL, as an array of arrays does.
      const raised = id === 'gl420' && report.codeNodes.length > 0 && { version: 450 };
      const compilation = compileAnalysis(analyze(saved), { ...TARGETS[id], ...raised });
      return { programs: programSources(compilation), layout: graphLayout(compilation) };
    };
    const { layout } = exportFor('gl420');
    const outcome = (verdict, detail) => ({ verdict, detail, codeNodes: report.codeNodes.length, document });
    const isLone = !sources.vertex;
    const whole = ({ vertex, fragment }, { programs }) => ({
      vertex: isLone ? hostVertexShader(versionOf(fragment), programs[0].interfaceBlocks) : vertex,
      fragment,
    });
    const exports = targets.flatMap((target) => {
      const result = exportFor(target);
      return result.programs.map((program) => ({
        ...whole(program, result.layout),
        layout: result.layout,
        target,
      }));
    });
    const rename = (pairs) => (name) => name.replace(/\w+/g, (word) => pairs.get(word) ?? word);
    const pairs = Object.entries(report.renamed);
    const originalName = rename(new Map(pairs.map(([from, to]) => [to, from])));
    const drawAs = (version) => {
      const [vertex, fragment] = [sources.vertex, sources.fragment].map(
        (source) => source && completed(source.text, layout, version),
      );
      return draw([whole({ vertex, fragment }, layout), ...exports], layout, isLone, originalName);
    };
    // Browsers let GLSL ES 1.00 start a global from a uniform. Mesa takes that only as desktop GLSL.
    const asEs = drawAs('100');
    const [original, ...drawn] = asEs[0].error && !versionOf(sources.fragment.text) ? drawAs('130') : asEs;
    if (original.error) return outcome('invalid', original.error);

    // A target that lacks something in a Code node gives no export, and Mesa has to take each that there is.
    if (drawn.length === 0 || (drawn.length < targets.length && report.codeNodes.length === 0))
      return outcome('different', 'A target gives no export.');
    const refused = drawn.find(({ error }) => error);
    if (refused) return outcome('different', `Mesa refuses an export: ${refused.error}`);
    // What a shader with no colour output leaves in a colour buffer is undefined.
    const writesColor = original.interface.some(
      (each) => each?.kind === 'output' && each.name !== 'gl_FragDepth',
    );
    const outputs = writesColor ? layout.programs[0].outputs : [];
    let worst = 0;
    for (const [at, { interface: reflected, pictures }] of drawn.entries()) {
      const known = { sources, renamed: rename(new Map(pairs)) };
      const difference = interfaceDifference(original.interface, reflected, exports[at], known);
      const share = Math.max(
        ...pictures.map((picture, pass) => shareUnlike(picture, original.pictures[pass], outputs)),
      );
      if (difference || share > 0.01)
        return outcome(
          'different',
          `${exports[at].target}: ${difference ?? `${(100 * share).toFixed(1)}% of the pixels`}`,
        );
      worst = Math.max(worst, share);
    }
    return { ...outcome('same'), worst, blank: original.pictures.every(isBlank) };
  }

  return {
    compare,
    run: (sources, targets) => compare(sources, importShader(sources), targets),
    close: () => rmSync(folder, { recursive: true, force: true }),
  };
}

/** The programs in a folder: each fragment shader, with the vertex shader of the same name if there is one. */
export function programsIn(folder) {
  const files = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(glsl|vert|frag|[vf]sh?|essl)$/i.test(entry.name))
    .map(({ name }) => name)
    .sort()
    .map((name) => {
      const { text } = decodeText(readFileSync(join(folder, name)));
      const stem = name.replace(/([._-](vert(ex)?|frag(ment)?|[vf]s))?\.\w+$/i, '');
      return {
        name,
        stem,
        isVertex: shaderKind(text) === 'vertex',
        source: { file: join(folder, name), text },
      };
    });
  return files
    .filter(({ isVertex }) => !isVertex)
    .map(({ name, stem, source }) => {
      const vertex = files.find((each) => each.isVertex && each.stem === stem);
      return { name, sources: { ...(vertex && { vertex: vertex.source }), fragment: source } };
    });
}
