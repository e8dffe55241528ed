import type { ClassicPreset, GetSchemes } from 'rete';
import type { Area2D } from 'rete-area-plugin';
import type { SocketData } from 'rete-connection-plugin';

/** Rete's nodes and connections carry ids alone. Views read all else from the store. */
export type Schemes = GetSchemes<
  ClassicPreset.Node,
  ClassicPreset.Connection<ClassicPreset.Node, ClassicPreset.Node> & { isPseudo?: boolean }
>;

export type SocketSignal = { type: 'render'; data: SocketData } | { type: 'rendered'; data: SocketData };

export type Signals = Area2D<Schemes> | SocketSignal;

/** Makes an element a socket to Rete's connection plugin, and gives the way to undo that. */
export type RegisterSocket = (socket: Omit<SocketData, 'type'>) => () => void;
