// The peer: the same graph on Rete with its classic React preset, set up as its guide describes.
import { createRoot } from 'react-dom/client';
import { ClassicPreset, NodeEditor } from 'rete';
import { AreaExtensions, AreaPlugin } from 'rete-area-plugin';
import { ConnectionPlugin, Presets as ConnectionPresets } from 'rete-connection-plugin';
import { Presets, ReactPlugin } from 'rete-react-plugin';

globalThis.openClassic = async ({ nodes, positions }) => {
  const container = document.body.appendChild(
    Object.assign(document.createElement('div'), { style: 'position: fixed; inset: 0' }),
  );
  const [editor, area, connection, react] = [
    new NodeEditor(),
    new AreaPlugin(container),
    new ConnectionPlugin(),
    new ReactPlugin({ createRoot }),
  ];
  react.addPreset(Presets.classic.setup());
  connection.addPreset(ConnectionPresets.classic.setup());
  editor.use(area);
  area.use(connection);
  area.use(react);

  const start = performance.now();
  const socket = new ClassicPreset.Socket('value');
  const made = new Map();
  for (const [id, { type, inputs }] of Object.entries(nodes)) {
    const node = new ClassicPreset.Node(type);
    for (const port of Object.keys(inputs)) node.addInput(port, new ClassicPreset.Input(socket, port));
    node.addOutput('result', new ClassicPreset.Output(socket, 'result'));
    made.set(id, node);
    await editor.addNode(node);
    await area.translate(node.id, { x: positions[id][0], y: positions[id][1] });
  }
  for (const [id, { inputs }] of Object.entries(nodes)) {
    for (const [port, input] of Object.entries(inputs)) {
      if (typeof input === 'string')
        await editor.addConnection(
          new ClassicPreset.Connection(made.get(input.split('.')[0]), 'result', made.get(id), port),
        );
    }
  }
  await AreaExtensions.zoomAt(area, editor.getNodes());
  await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
  return performance.now() - start;
};
