import type { NodeDefinition } from './define/node.ts';

// A file in a category's folder adds its default export, one node or a list, with no index to keep in step.
const modules = import.meta.glob<{ default?: NodeDefinition | readonly NodeDefinition[] }>(
  '../../nodes/*/*.ts',
  {
    eager: true,
  },
);

/** Every node type, by id. */
export const LIBRARY: ReadonlyMap<string, NodeDefinition> = new Map(
  Object.values(modules)
    .flatMap((module) => module.default ?? [])
    .map((definition) => [definition.id, definition]),
);
