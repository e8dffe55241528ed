import { layoutOnlyReason } from '../../compiler/analysis/runnable.ts';
import { count } from '../../core/diagnostics.ts';
import { reflectBlock } from '../../layout/reflection.ts';
import { driverDecides, type BlockLayout } from '../../layout/tree.ts';
import { blockSource } from '../block-source.ts';
import type { DriverVerdict } from '../contract.ts';
import type { Gl } from './intercept.ts';
import { compileShader, startLink } from './programs.ts';

const FACTS = {
  offset: ['offset', 'UNIFORM_OFFSET'],
  arrayStride: ['array stride', 'UNIFORM_ARRAY_STRIDE'],
  matrixStride: ['matrix stride', 'UNIFORM_MATRIX_STRIDE'],
  rowMajor: ['row_major', 'UNIFORM_IS_ROW_MAJOR'],
} as const;

const REMEMBERED = 256;

const unavailable = (reason: string): DriverVerdict => ({ kind: 'unavailable', reason });

function differences(gl: Gl, program: WebGLProgram, layout: BlockLayout): string[] {
  const { block, root } = layout;
  const ours = reflectBlock(layout);
  const prefix = block.instance === null ? '' : `${block.name}.`;
  const indices =
    gl.getUniformIndices(
      program,
      ours.map(({ name }) => prefix + name),
    ) ?? [];
  const pairs = ours.map((uniform, at) => ({ uniform, index: indices[at] ?? gl.INVALID_INDEX }));
  const known = pairs.filter(({ index }) => index !== gl.INVALID_INDEX);
  const found = pairs.flatMap(({ uniform, index }) =>
    index === gl.INVALID_INDEX ? `The driver does not report ${uniform.name}.` : [],
  );
  for (const key of ['offset', 'arrayStride', 'matrixStride', 'rowMajor'] as const) {
    const [noun, query] = FACTS[key];
    const theirs: (number | boolean)[] = gl.getActiveUniforms(
      program,
      known.map(({ index }) => index),
      gl[query],
    );
    for (const [at, { uniform }] of known.entries()) {
      if (Number(theirs[at]) !== Number(uniform[key]))
        found.push(`The ${noun} of ${uniform.name} is ${theirs[at]} on this driver, not ${uniform[key]}.`);
    }
  }
  const size: number = gl.getActiveUniformBlockParameter(program, 0, gl.UNIFORM_BLOCK_DATA_SIZE);
  // Some drivers round a block's size up to 16 and some do not.
  if (size !== root.size && size !== root.end)
    found.push(`${block.name} takes ${count(size, 'byte')} on this driver, not ${root.size}.`);
  return found;
}

/** An expression that reads the block, so that no driver drops it. */
function firstScalar(layout: BlockLayout): string {
  const [first] = reflectBlock(layout);
  const { instance } = layout.block;
  return first ? `float(${instance === null ? '' : `${instance}.`}${first.name})` : '0.0';
}

function askDriver(gl: Gl, layout: BlockLayout, declaration: string): DriverVerdict {
  const head = '#version 300 es\nprecision highp float;\nprecision highp int;\n';
  const vertex = `${head}${declaration}\nvoid main() { gl_Position = vec4(${firstScalar(layout)}); }`;
  const shaders = [
    compileShader(gl, gl.VERTEX_SHADER, vertex),
    compileShader(gl, gl.FRAGMENT_SHADER, `${head}void main() {}`),
  ];
  const program = startLink(gl, shaders);
  try {
    if (!gl.getProgramParameter(program, gl.LINK_STATUS)) {
      const logs = [...shaders.map((shader) => gl.getShaderInfoLog(shader)), gl.getProgramInfoLog(program)];
      const [reason = ''] = logs
        .join('')
        .replace(/^ERROR: \d+:\d+: /, '')
        .split(/[\n\0]/);
      return unavailable(`The driver refused the block: ${reason}`);
    }
    const found = differences(gl, program, layout);
    return found.length > 0 ? { kind: 'different', differences: found } : { kind: 'same' };
  } finally {
    gl.deleteProgram(program);
    for (const shader of shaders) gl.deleteShader(shader);
  }
}

/** Sets layouts against what the driver reports for their declarations. */
export function layoutChecker(gl: Gl, mostBytes: number): (layout: BlockLayout) => DriverVerdict {
  const verdicts = new Map<string, DriverVerdict>();
  return (layout) => {
    const { block, root } = layout;
    // Structs nested too deep are left for the driver to refuse.
    const missing = layoutOnlyReason(block, () => 0);
    if (missing) return unavailable(`The driver cannot be asked, because ${missing}.`);
    if (driverDecides(block)) return unavailable(`WebGL2 has no ${block.packing} layout.`);
    if (root.size > mostBytes)
      return unavailable(`The block is over this device's limit of ${count(mostBytes, 'byte')}.`);
    const text = blockSource(layout);
    const verdict = verdicts.get(text) ?? askDriver(gl, layout, text);
    if (verdicts.size >= REMEMBERED) verdicts.clear();
    verdicts.set(text, verdict);
    return verdict;
  };
}
