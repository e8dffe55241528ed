import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { typeResolver } from '../../src/compiler/analysis/type-names.ts';
import { constantOf, vectorOf } from '../../src/compiler/api.ts';
import { fitValue } from '../../src/core/values.ts';
import { custom } from './custom-node.ts';
import { graph, node } from './graphs.ts';

/**
 * The nodes and uniforms that run one example as the node `id`, and the wire of each output that it states.
 * Through uniforms, no driver can work the result out while compiling.
 */
export function exampleGraph(id, definition, example, circumstances, throughUniforms) {
  const { params, given = {}, types = {}, gives } = example;
  const { inputs: supplied = {}, read, within, nodes: around, ...declarations } = circumstances;
  const { entry: placed, nodes: inner, results } = within?.(id) ?? {};
  const nodes = { ...around, ...inner };
  const inputs = { ...given };
  const wire = (port, entry, output = 'result') => {
    nodes[`${id}_${port}`] = { ...entry, in: placed?.in };
    inputs[port] = `${id}_${port}.${output}`;
  };
  for (const [port, value] of Object.entries(supplied)) {
    if (typeof value === 'string') inputs[port] = value;
    else
      wire(
        port,
        custom(() => value),
      );
  }
  const resolver = typeResolver(declarations.structs ?? [], () => []);
  for (const [port, name] of Object.entries(types))
    wire(
      port,
      custom(() => constantOf(resolver.type(name, {}, []), given[port])),
    );
  nodes[id] = { ...node(definition.id, inputs, params), ...placed };

  const uniforms = [];
  const ports = () =>
    analyze(
      graph(nodes, { ...declarations, uniforms: [...(declarations.uniforms ?? []), ...uniforms] }),
    ).nodes.get(id).inputs;
  const feed = ({ name: port, type }, value) => {
    const name = `${id}_${port}`;
    const scalar = typeof value !== 'object' && type.kind === 'vector';
    uniforms.push({ name, type: types[port] ?? (scalar ? vectorOf(type.scalar, 1) : type).name, value });
    wire(port, node('block.uniform', undefined, { uniform: name }), 'value');
  };
  if (throughUniforms) {
    for (const port of ports()) if (port.name in given) feed(port, given[port.name]);
    // The defaults come second, because a wire can change which ports there are.
    for (const port of ports())
      if (!(port.name in inputs) && port.value) feed(port, fitValue(port.type, port.spec.default));
  }
  const wires = Object.keys(gives).map((port) => {
    if (!read) return results?.[port] ?? `${id}.${port}`;
    nodes[`${id}_read`] = custom(read, [`${id}.${port}`]);
    return `${id}_read.result`;
  });
  return { nodes, uniforms, wires };
}
