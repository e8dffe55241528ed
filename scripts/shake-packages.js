// A Vite plugin that lets the bundler drop the unused parts of some packages, which it otherwise has to keep.

/** Each is one module, where nothing says that the top-level calls only make values. */
const ONE_MODULE = /\/node_modules\/(rete-react-plugin|twgl\.js)\//;

/** Imported only by Rete's stock look, which the editor does not use. */
const IDLE = /\/node_modules\/(styled-components|stylis|rete-render-utils|@emotion)\//;

/** Every function here is passed to `__name`, for the sake of debuggers, and so counts as used. */
const NAMED = /\/node_modules\/@radix-ui\//;

const PURE = '/* @__PURE__ */ ';

function nodesIn(node) {
  if (typeof node !== 'object' || node === null) return [];
  return [node, ...Object.values(node).flatMap(nodesIn)];
}

/** The wrapper makes the arguments count as pure too. */
const pureCalls = ({ body }) =>
  body
    .flatMap(({ declarations = [] }) => declarations)
    .filter(({ init }) => init?.type === 'CallExpression')
    .flatMap(({ init: { start, end } }) => [
      [start, start, `${PURE}(() => `],
      [end, end, ')()'],
    ]);

const namelessCalls = (tree, code) =>
  nodesIn(tree)
    .filter(({ callee }) => callee?.name === '__name')
    .flatMap(({ start, end, arguments: [named] }) => [
      [code.endsWith(PURE, start) ? start - PURE.length : start, named.start, '('],
      [named.end, end, ')'],
    ]);

export function shakePackages() {
  return {
    name: 'shake-packages',
    apply: 'build',
    transform: {
      filter: { id: [ONE_MODULE, IDLE, NAMED] },
      handler(code, id) {
        if (IDLE.test(id)) return { moduleSideEffects: false };
        const edits = (NAMED.test(id) ? namelessCalls : pureCalls)(this.parse(code), code).sort(
          ([a], [b]) => b - a,
        );
        const apply = (text, [start, end, replacement]) =>
          text.slice(0, start) + replacement + text.slice(end);
        return { code: edits.reduce(apply, code), map: null };
      },
    },
  };
}
