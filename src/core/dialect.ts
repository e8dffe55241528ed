/** One of the languages that go by the name GLSL. */
export interface Dialect {
  readonly title: string;
  readonly version: number;
  /** GLSL ES: precision statements, no implicit conversions, and no arrays or structs inside a varying struct. */
  readonly es: boolean;
  /** Vulkan's GLSL: descriptor sets, a location on every varying, and no uniform outside a block. */
  readonly descriptors: boolean;
}

/** The dialects that have some feature: GLSL ES 3.00 or not, and a range of desktop versions or none. */
export interface Availability {
  readonly es?: true;
  readonly since?: number;
  readonly until?: number;
}

export const EVERYWHERE: Availability = { es: true, since: 0 };
export const DESKTOP: Availability = { since: 0 };
export const NOWHERE: Availability = {};

export function isAvailable(
  { es, since = Infinity, until = Infinity }: Availability,
  dialect: Dialect,
): boolean {
  return dialect.es ? es === true : since <= dialect.version && dialect.version <= until;
}
