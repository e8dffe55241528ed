import { spawnSync } from 'node:child_process';
import { beforeAll, expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { GUARANTEE_CASES } from '../support/guarantee-cases.ts';
import { buildHarness } from './mesa-host.ts';
import { workshop } from './workshop.ts';

const tools = workshop();
beforeAll(() => buildHarness(tools.path('mesa')));

/** Whether Blockwire warns, and whether Mesa links the OpenGL 4.2 export and glslang the Vulkan one. */
function verdicts(document) {
  const takes = (target, command, args, input) => {
    const [{ vertex, fragment }] = compile(document, { target }).programs;
    tools.write('a.vert', vertex);
    tools.write('a.frag', fragment);
    return spawnSync(command, args, { cwd: tools.path(''), input }).status === 0;
  };
  return {
    warned: compile(document).diagnostics.some(({ code }) => code === 'beyond-guarantee'),
    taken:
      takes('gl420', './mesa', ['4', '2', '1', '1'], 'program a.vert a.frag') &&
      takes('vulkan', 'glslangValidator', ['-l', '-V', 'a.vert', 'a.frag']),
  };
}

test.each(GUARANTEE_CASES)('$what links at the last guaranteed number', ({ graphAt, last }) => {
  expect(verdicts(graphAt(last))).toEqual({ warned: false, taken: true });
});

// A graph cannot put an output past the 8 draw buffers that Mesa has.
test.each(GUARANTEE_CASES.filter(({ what }) => what !== 'an output'))(
  '$what is warned of where it does not link',
  ({ graphAt }) => {
    expect(verdicts(graphAt(250))).toEqual({ warned: true, taken: false });
  },
);
