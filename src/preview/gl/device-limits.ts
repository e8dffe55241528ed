import type { Program, Shader } from '../../compiler/compilation.ts';
import { count, error, type DeclarationKind, type Diagnostic, type Place } from '../../core/diagnostics.ts';
import type { Gl } from './intercept.ts';

export interface DeviceLimits {
  readonly blockBytes: number;
  readonly bindingPoints: number;
  readonly attributeLocations: number;
  readonly blocks: { readonly vertex: number; readonly fragment: number };
  readonly textures: { readonly vertex: number; readonly fragment: number };
}

export function queryLimits(gl: Gl): DeviceLimits {
  const ask = (name: GLenum): number => gl.getParameter(name);
  return {
    blockBytes: ask(gl.MAX_UNIFORM_BLOCK_SIZE),
    bindingPoints: ask(gl.MAX_UNIFORM_BUFFER_BINDINGS),
    attributeLocations: ask(gl.MAX_VERTEX_ATTRIBS),
    blocks: { vertex: ask(gl.MAX_VERTEX_UNIFORM_BLOCKS), fragment: ask(gl.MAX_FRAGMENT_UNIFORM_BLOCKS) },
    textures: { vertex: ask(gl.MAX_VERTEX_TEXTURE_IMAGE_UNITS), fragment: ask(gl.MAX_TEXTURE_IMAGE_UNITS) },
  };
}

function declaredIn({ lines }: Shader, kind: DeclarationKind): number {
  return new Set(lines.flatMap(({ declaration }) => (declaration?.kind === kind ? declaration.name : [])))
    .size;
}

/** What a program asks beyond this device. Drivers say little about these, and some say nothing until the draw. */
export function limitDiagnostics(program: Program, limits: DeviceLimits): Diagnostic[] {
  const found: Diagnostic[] = [];
  const over = (what: string, limit: string, place: Place, hint: string): void => {
    found.push(error('device-limit', `${what}, over this device's limit of ${limit}.`, place, hint));
  };
  for (const { name, layout, point } of program.blocks) {
    const place = { declaration: { kind: 'blocks', name } } as const;
    const { size } = layout.root;
    if (size > limits.blockBytes)
      over(
        `${name} takes ${count(size, 'byte')}`,
        count(limits.blockBytes, 'byte'),
        place,
        'Shorten its arrays, or split it.',
      );
    if (point >= limits.bindingPoints)
      over(
        `${name} is at binding ${point}`,
        `${limits.bindingPoints - 1}`,
        place,
        'Give it a lower binding.',
      );
  }
  for (const { name, type, location, declared } of program.attributes) {
    const last = (location ?? 0) + (type.kind === 'matrix' ? type.columns - 1 : 0);
    const place: Place = declared ? { declaration: { kind: 'attributes', name } } : { node: program.node };
    if (last >= limits.attributeLocations)
      over(
        `${name} takes attribute location ${last}`,
        `${limits.attributeLocations - 1}`,
        place,
        'Give it a lower location.',
      );
  }
  for (const stage of ['vertex', 'fragment'] as const) {
    for (const kind of ['blocks', 'textures'] as const) {
      const used = declaredIn(program[stage], kind);
      const what = `${program.name} uses ${used} ${kind} in the ${stage} stage`;
      if (used > limits[kind][stage])
        over(what, `${limits[kind][stage]}`, { node: program.node }, 'Merge some of them.');
    }
  }
  return found;
}
