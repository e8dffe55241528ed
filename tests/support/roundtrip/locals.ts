// Counts the local variables of an export that have the name of one of their author's, by parsing both texts.
import { codeIn, walk } from '../../../src/glsl/code/walk.ts';
import { Report } from '../../../src/glsl/problem.ts';
import { parseStage } from '../../../src/import/parse.ts';
import { stagesIn } from '../../../src/import/stages.ts';
import { compile } from '../../../src/index.ts';

function variablesIn(source) {
  const report = new Report();
  return stagesIn(source, {}, report).stages.flatMap((text) => {
    const { unit } = parseStage(text.stage, text, report);
    const declared = [];
    walk(codeIn(unit), (code) => void (code.kind === 'declare' && declared.push(code.variable)));
    const parameters = unit.routines.flatMap((routine) => routine.parameters.map(({ variable }) => variable));
    return [...declared, ...parameters.map((variable) => ({ ...variable, storage: 'parameter' }))];
  });
}

/** For each local variable of the export of an imported graph, its name and whether the author declared one by it. */
export function localsOf(sources, document) {
  const declared = new Set(
    Object.values(sources)
      .flatMap(variablesIn)
      .map(({ name }) => name),
  );
  const [program] = compile(document, { target: 'gl420' }).programs;
  const texts = program ? [...(sources.vertex ? [program.vertex] : []), program.fragment] : [];
  return texts
    .flatMap((text) => variablesIn({ text }))
    .filter(({ storage }) => storage === 'local')
    .map(({ name }) => ({ name, isAuthors: declared.has(name) }));
}
