import { analyze } from '../src/compiler/analysis/analyze.ts';
import { CATEGORIES } from '../src/compiler/define/categories.ts';
import { describePort } from '../src/compiler/define/ports.ts';
import { LIBRARY } from '../src/compiler/library.ts';

const INTRODUCTION = `# Nodes

<!-- Generated from nodes/ by \`npm run docs\`. -->

The heading of a node gives its title in the editor and its \`type\` in a graph file. Ports and settings stand under
the names that a graph file uses.

- A scalar is repeated to fit a vector, and an integer is widened to fit a float. Any other change of type takes a
  Convert node.
- Inputs that take several types settle on one together, and the result follows them.
- A default in italics, such as _UV_, is what the node reads while the input has neither a wire nor a value.
- Angles are in radians. A matrix is written column after column.
- The tests run every example in WebGL2. The numbers here are rounded to five digits.`;

const code = (text) => `\`${text}\``;
const prose = (text = '') => text.replace(/[<*]/g, '\\$&');
const row = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
const table = (head, rows) => [row(head), row(head.map(() => '---')), ...rows.map(row)].join('\n');

function show(value) {
  if (Array.isArray(value)) return `[${value.map(show).join(', ')}]`;
  if (typeof value === 'object')
    return `{ ${Object.entries(value)
      .map(([key, part]) => `${key}: ${show(part)}`)
      .join(', ')} }`;
  if (typeof value !== 'number') return JSON.stringify(value);
  if (!Number.isInteger(value)) return String(Number(value.toPrecision(5)));
  return value > 0xffffff && value < 2 ** 32 ? `0x${value.toString(16).toUpperCase()}` : String(value);
}

function settingRow([name, spec]) {
  const takes = {
    choice: () => spec.options.map(code).join(', '),
    flag: () => 'true or false',
    integer: () => `${spec.min} to ${spec.max}`,
    text: () => 'text',
    code: () => 'GLSL',
    ports: () => `a list of ${code('{ name, type }')}`,
    ramp: () => `a list of ${code('{ at, color }')}`,
    declaration: () => `a name from the graph's ${code(spec.of)}`,
  }[spec.kind]();
  const initial = spec.default === undefined || spec.kind === 'code' ? '' : code(show(spec.default));
  return ['setting', code(name), takes, initial, prose(spec.help)];
}

function exampleLine({ params = {}, given = {}, types = {}, gives, when }) {
  const list = (record, typed = {}) =>
    Object.entries(record).map(([name, value]) =>
      code(`${typed[name] ? `${typed[name]} ` : ''}${name} = ${show(value)}`),
    );
  const causes = [...list(params), ...list(given, types)].join(', ');
  return `- ${causes}${causes && when ? ' ' : ''}${when ? `(${prose(when)})` : ''}${causes || when ? '' : 'The defaults'} → ${list(gives).join(', ')}`;
}

/** `info` is the analysis of the node as it is added, which has the ports of its default settings. */
function nodeSection(definition, info) {
  const { id, title, summary, help, stage, params = {}, examples, keywords } = definition;
  const initial = (spec) => {
    if (spec.fallback) return `_${spec.fallback}_`;
    if (spec.optional) return 'none';
    return spec.default === undefined ? 'needs a wire' : code(show(spec.default));
  };
  const rows = [
    ...info.inputs.map(({ name, spec }) => [
      'input',
      code(name),
      describePort(spec),
      initial(spec),
      prose(spec.help),
    ]),
    ...Object.entries(params).map(settingRow),
    ...info.outputs.map(({ name, spec }) => ['output', code(name), describePort(spec), '', prose(spec.help)]),
  ];
  const remarks = [
    stage === 'fragment' && 'Its outputs exist only in the fragment stage.',
    [definition.inputs, definition.outputs].some((ports) => typeof ports === 'function') &&
      'Its ports change with its settings, its wires or its place.',
  ];
  return [
    `### ${title} · ${code(id)}`,
    prose([summary, help, ...remarks].filter(Boolean).join(' ')),
    rows.length > 0 && table(['', 'Name', 'Type', 'Default', 'Note'], rows),
    examples.map(exampleLine).join('\n'),
    `Also found by: ${keywords.map(code).join(', ')}.`,
  ].filter(Boolean);
}

export function nodeReference() {
  const categories = CATEGORIES.map(({ id, title }) => ({
    title,
    members: [...LIBRARY.values()]
      .filter((each) => each.id.startsWith(`${id}.`))
      .sort((a, b) => (a.title.toLowerCase() < b.title.toLowerCase() ? -1 : 1)),
  }));
  const listed = categories.flatMap(({ members }) => members);
  const { nodes } = analyze({ nodes: Object.fromEntries(listed.map(({ id }) => [id, { type: id }])) });
  const index = categories.map(({ title, members }) => [
    `[${title}](#${title.toLowerCase().replaceAll(' ', '-')})`,
    members.map((each) => each.title).join(', '),
  ]);
  const sections = categories.flatMap(({ title, members }) => [
    `## ${title}`,
    ...members.flatMap((each) => nodeSection(each, nodes.get(each.id))),
  ]);
  return `${[INTRODUCTION, table(['Category', `${listed.length} nodes`], index), ...sections].join('\n\n')}\n`;
}
