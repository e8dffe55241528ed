import { count, error, listOf, note, warning, type Diagnostic } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { groupBy } from '../core/lists.ts';
import { basicTypesIn, type Member } from '../core/types.ts';
import { iterationsIn } from '../ir/iterations.ts';
import type { Analysis } from './analysis/analyze.ts';
import type { Draw, Outline, PlannedBlock, Program } from './compilation.ts';
import type { Effect } from './lower/procedure.ts';
import type { Target } from './targets.ts';

/** Built-ins that the program's draws leave with nothing to do, and what writing depth costs. */
export function builtinAdvice(program: Program, draws: readonly Draw[], { nodes }: Analysis): Diagnostic[] {
  const found: Diagnostic[] = [];
  const idle = (builtin: string, when: (draw: Draw) => boolean, cause: string, hint: string): void => {
    const node = program.builtins.get(builtin);
    if (node === undefined || draws.length === 0 || !draws.every(when)) return;
    found.push(warning('no-effect', `${builtin} ${cause.replace('%', () => program.name)}.`, { node }, hint));
  };
  const notPoints = (draw: Draw): boolean => draw.primitive !== 'points';
  const triangles = (draw: Draw): boolean => draw.primitive === 'triangles';
  idle(
    'gl_PointSize',
    notPoints,
    'has no effect, because % is not drawn as points',
    "Set the draw's primitive to points.",
  );
  idle(
    'gl_PointCoord',
    notPoints,
    'is undefined, because % is not drawn as points',
    "Set the draw's primitive to points.",
  );
  idle(
    'gl_FrontFacing',
    (draw) => !triangles(draw),
    'is always true, because % is drawn as points or lines',
    'Only triangles have a back.',
  );
  idle(
    'gl_FrontFacing',
    (draw) => triangles(draw) && draw.cull === 'back',
    'is always true, because % is drawn with back faces culled',
    'Turn culling off.',
  );
  idle(
    'gl_FrontFacing',
    (draw) => triangles(draw) && draw.cull === 'front',
    'is always false, because % is drawn with front faces culled',
    'Turn culling off.',
  );
  idle(
    'gl_FrontFacing',
    (draw) => program.fullScreen && draw.cull === 'none',
    'is always true, because % is one triangle that faces the viewer',
    'Wire a Vertex Output to draw a mesh.',
  );
  idle(
    'gl_InstanceID',
    (draw) => draw.instances === 1,
    'is always 0, because % is drawn as one instance',
    "Raise the draw's instances.",
  );
  idle(
    'gl_FragDepth',
    (draw) => !draw.depthTest,
    'has no effect, because % is drawn with the depth test off',
    'Turn the depth test on.',
  );

  const output = nodes.get(program.node);
  if (program.builtins.has('gl_FragDepth') && output?.params.depthCondition === 'any') {
    const message =
      'Writing gl_FragDepth turns early depth testing off: the shader runs for hidden pixels too.';
    found.push(
      note(
        'early-depth',
        message,
        { node: program.node, port: 'depth' },
        'If depth only grows or only shrinks, say so with the depth condition.',
      ),
    );
  }
  const vertex = output?.inlets.find(({ port }) => port === 'vertex')?.source;
  if (
    vertex &&
    vertex.inlets.every(({ port }) => port !== 'position') &&
    draws.length > 0 &&
    draws.every(notPoints)
  ) {
    const message = 'Nothing is wired to gl_Position, so all vertices fall on one spot and nothing is drawn.';
    found.push(
      warning(
        'no-effect',
        message,
        { node: vertex.id, port: 'position' },
        'Wire Position to it through Object to Clip.',
      ),
    );
  }
  return found;
}

/** Where the counts that are typed in are enough for the preview to differ from an export. */
export function iterationsAdvice(
  { name, node }: Outline,
  stages: readonly (readonly Effect[])[],
): Diagnostic[] {
  const valuesOf = (effects: readonly Effect[]): Effect['value'][] => effects.map(({ value }) => value);
  const iterations = Math.max(...stages.map((effects) => iterationsIn(valuesOf(effects), 1)));
  if (iterations <= LIMITS.previewRounds) return [];
  const message = `The loops of ${name} can run ${count(iterations, 'iteration')} for one pixel or vertex, and the preview stops them at its limit of ${count(LIMITS.previewRounds, 'iteration')}.`;
  return [note('preview-bound', message, { node }, 'Exported code runs them all.')];
}

/** Blocks that want the same binding point. In one program that is an error, as both would read the same bytes. */
export function bindingClashes(blocks: readonly PlannedBlock[], programs: readonly Program[]): Diagnostic[] {
  const bound = blocks.filter(({ buffer }) => buffer !== null);
  const byPoint = groupBy(bound, ({ layout, point }) => `${layout.block.set ?? 0} ${point}`);
  return [...byPoint.values()].flatMap((rivals) => {
    const last = rivals.at(-1);
    if (!last || rivals.length < 2) return [];
    const place = { declaration: { kind: 'blocks', name: last.name } } as const;
    const shared = `${listOf(
      rivals.slice(0, 8).map(({ name }) => name),
      'and',
    )} clash at binding ${last.point}`;
    const both = programs.find(
      (program) => program.blocks.filter((block) => rivals.includes(block)).length > 1,
    );
    const hint = 'Give each its own binding.';
    return both
      ? [
          error(
            'binding-clash',
            `${shared}, and ${both.name} would read the same bytes for them.`,
            place,
            hint,
          ),
        ]
      : [
          warning(
            'binding-clash',
            `${shared}, so a host has to bind another range between draws.`,
            place,
            hint,
          ),
        ];
  });
}

/** Textures of one program that were given the same unit. Vulkan moves one of them. */
export function unitClashes(program: Outline, { descriptors }: Target): Diagnostic[] {
  const byUnit = groupBy(descriptors ? [] : program.textures, ({ binding }) => binding);
  return [...byUnit].flatMap(([unit, rivals]) => {
    const names = rivals.slice(0, 8).map(({ name }) => name);
    const [, second] = names;
    if (second === undefined) return [];
    const place = { declaration: { kind: 'textures', name: second } } as const;
    const outcome =
      new Set(rivals.map(({ type }) => type.name)).size > 1
        ? `drivers refuse to draw ${program.name} if it reads two types there`
        : `${program.name} reads the same texture for them`;
    const message = `${listOf(names, 'and')} clash at texture unit ${unit}, so ${outcome}.`;
    return warning('binding-clash', message, place, 'Give each its own binding.');
  });
}

/** `row_major` is standard, but drivers have got it wrong. */
export function rowMajorAdvice({ name, layout: { block }, buffer }: PlannedBlock): Diagnostic[] {
  const affected = ({ type, rowMajor }: Member): boolean =>
    (rowMajor ?? block.rowMajor ?? false) && basicTypesIn(type).some(({ kind }) => kind === 'matrix');
  if (buffer === null || !block.members.some(affected)) return [];
  const message = `${name} uses row_major, which some macOS and Android drivers have read wrongly.`;
  return [
    note(
      'row-major',
      message,
      { declaration: { kind: 'blocks', name } },
      'Test it there, or transpose on the host.',
    ),
  ];
}
