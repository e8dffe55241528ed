import type { InnerGraph } from '../define/inner.ts';
import type { NodeContext } from '../define/node.ts';
import type { NodeInfo } from './info.ts';
import { inletAt } from './inlets.ts';

type Seen = Pick<NodeInfo, 'id' | 'params' | 'inlets' | 'surroundings'>;

/** What a definition sees of its node. Most look at none of it, so each part is made only when it is asked for. */
export class Context implements NodeContext {
  private readonly node: Seen;

  constructor(node: Seen) {
    this.node = node;
  }

  get id(): string {
    return this.node.id;
  }

  get params(): NodeContext['params'] {
    return this.node.params;
  }

  get graph(): InnerGraph | undefined {
    return this.node.surroundings.graph ?? undefined;
  }

  get wired(): NodeContext['wired'] {
    return (input) => inletAt(this.node.inlets, input)?.value?.type;
  }

  get body(): NodeContext['body'] {
    return (part) => {
      const body = this.node.surroundings.bodies.get(part);
      if (!body) throw new TypeError(`The node has no valid graph ${part}.`);
      return body;
    };
  }
}
