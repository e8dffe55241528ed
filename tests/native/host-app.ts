// Writes the app that uses a generated C host. Programs, blocks and starting values go through the host alone. The
// app adds what is left to it: meshes, textures, draw calls and the live values, which it writes into the structs.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { planC } from '../../src/export/hosts/c-plan.ts';
import { uniformStatement } from '../../src/export/hosts/c-values.ts';
import { graphLayout } from '../../src/export/layout-json.ts';
import { packBlock } from '../../src/layout/pack.ts';
import { uniformValue } from '../../src/scene/live.ts';
import { uniformLeaves } from '../../src/scene/uniform-leaves.ts';
import { liveValues } from '../support/host-graphs.ts';
import { addDraw, addTexture, Script } from './mesa-host.ts';

function feedBlock({ block, type, start, setter }, frameState) {
  const live = liveValues(block, frameState);
  const bytes = packBlock(block.layout, live);
  const copies = block.layout.root.members
    .filter(({ name }) => Object.hasOwn(live, name))
    .map(({ offset, layout }) => {
      const escaped = Buffer.from(bytes.subarray(offset, offset + layout.size))
        .toString('hex')
        .replace(/../g, '\\x$&');
      return `memcpy((char *)&values + ${offset}, "${escaped}", ${layout.size});`;
    });
  return copies.length > 0
    ? [`{ ${type} values = ${start};`, ...copies, `${setter}(&shaders, &values); }`]
    : [];
}

/** The app's text, and the commands for mesa.c that it obeys between its own steps. With no `frameState` it sets nothing. */
export function hostApp(compilation, folder, frameState) {
  const [plan, layout, script] = [planC(compilation), graphLayout(compilation), new Script(folder)];
  const steps = frameState
    ? plan.buffers.flatMap(({ blocks }) => blocks.flatMap((each) => feedBlock(each, frameState)))
    : [];
  script.add('clear', layout.scene.background);
  for (const [at, draw] of compilation.scene.draws.entries()) {
    const index = compilation.programs.indexOf(draw.program);
    const { use, field } = plan.programs[index];
    const leaves = (frameState ? draw.program.uniforms : []).flatMap((uniform) =>
      uniformLeaves(uniform.name, uniform.type, uniformValue(uniform, frameState, draw)),
    );
    steps.push(
      `${use}(&shaders);`,
      ...leaves.flatMap((leaf) => uniformStatement(`shaders.programs.${field}`, leaf)),
    );
    steps.push('obey_until("pause");');
    for (const sampler of layout.programs[index].samplers) addTexture(script, sampler);
    addDraw(script, layout.programs[index], layout.scene.draws[at]);
    script.add('pause');
  }
  const text = `#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>
#include "host.h"

void obey_until(const char *stop);

void app(void) {
    static Shaders shaders;
    // The host has to turn these on itself.
    glDisable(GL_PROGRAM_POINT_SIZE);
    glDisable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
    if (!shaders_create(&shaders)) {
        fputs(shaders.log, stderr);
        shaders_destroy(&shaders);
        exit(3);
    }
    ${steps.join('\n    ')}
    shaders_destroy(&shaders);
    if (glGetError() != GL_NO_ERROR) exit(4);
}
`;
  writeFileSync(join(folder, 'app.c'), text);
  return script.lines.join('\n');
}
