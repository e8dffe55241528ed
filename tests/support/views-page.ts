// Runs in the browser, and adds the debug views to the rig of preview-page.ts.
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { compileAnalysis } from '../../src/compiler/compile.ts';
import { PREVIEW_TARGET } from '../../src/compiler/targets.ts';
import { compilePicture } from '../../src/compiler/views/picture.ts';
import { compileProbe } from '../../src/compiler/views/probe.ts';
import { compileTuning, knobValues, withValues } from '../../src/compiler/views/tuning.ts';
import { readoutOf } from '../../src/editor/readouts-text.ts';
import { Inspector } from '../../src/preview/views/inspector.ts';
import './preview-page.ts';

const { rig } = window;
const inspector = new Inspector();
let subject;

async function done(view, location) {
  let result;
  inspector.assign([{ view, location, deliver: (delivered) => (result = delivered) }]);
  rig.preview.setSideTask(inspector);
  await rig.preview.settled();
  inspector.assign([]);
  if (rig.gl.getError() !== 0) throw new Error('GL reports an error.');
  return result;
}

function probeOf(stage) {
  const outputs = [...subject.analysis.nodes.values()].flatMap(({ id, outputs }) =>
    outputs.map(({ name }) => ({ node: id, port: name })),
  );
  return compileProbe(subject, { stage, outputs, loose: true, picture: null });
}

rig.compile = (graph) => {
  const analysis = analyze(graph);
  subject = { analysis, compilation: compileAnalysis(analysis, PREVIEW_TARGET) };
  return subject.compilation;
};

Object.assign(rig, {
  /** The program that is found at a location of the open graph, and the text of every output there. */
  async probe(location) {
    const { draw, readings } = await done(probeOf(location.stage), location);
    const readouts = [...readings].map(([key, reading]) => [key, readoutOf(reading, null)]);
    const each = (part) => Object.fromEntries(readouts.map(([key, readout]) => [key, readout[part]]));
    return {
      draw: draw && (draw.index ?? 0),
      exact: each('exact'),
      brief: each('brief'),
      flag: each('flag'),
    };
  },

  async thumbnail(node, port) {
    const picture = compilePicture(subject, node, port, true);
    const image = typeof picture === 'string' ? picture : await done(picture);
    return image?.data ? { width: image.width, height: image.height, data: [...image.data] } : image;
  },

  /** The views of the open graph that cannot be made, or whose shaders the driver does not compile. */
  refusedViews() {
    const { gl } = rig;
    const compiles = (type, { text }) => {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, text);
      gl.compileShader(shader);
      const compiled = gl.getShaderParameter(shader, gl.COMPILE_STATUS);
      gl.deleteShader(shader);
      return compiled;
    };
    const ported = [...subject.analysis.nodes.values()].filter(
      ({ inputs, outputs }) => inputs.length + outputs.length > 0,
    );
    const views = [
      ...ported.map(({ id }) => [id, compilePicture(subject, id, null, true)]),
      ...['vertex', 'fragment'].map((stage) => [stage, probeOf(stage)]),
    ];
    const sound = (view) =>
      view?.compilation?.programs.every(
        ({ vertex, fragment }) =>
          compiles(gl.VERTEX_SHADER, vertex) && compiles(gl.FRAGMENT_SHADER, fragment),
      );
    return views.filter(([, view]) => !sound(view)).map(([name]) => name);
  },

  alone(node, port) {
    rig.preview.showAlone(node && compilePicture(subject, node, port, false).compilation);
  },

  /** Shows the open graph with a node's numbers as uniforms, set as in `later`. False if that cannot be done. */
  tune(node, later) {
    const tuning = compileTuning(subject, node);
    const values =
      tuning &&
      knobValues(
        tuning,
        analyze({ ...tuning.origin.document, nodes: { ...tuning.origin.document.nodes, [node]: later } }),
      );
    if (values) rig.preview.show(withValues(tuning.compilation, values));
    return values !== null;
  },
});
