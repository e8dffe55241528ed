const pair = (version, vertex, fragment) => ({
  vertex: {
    text: `#version ${version}\nlayout(location = 0) in vec3 position;\n${vertex.replace(/}$/, 'gl_Position = vec4(position, 1); }')}`,
  },
  fragment: { text: `#version ${version}\nlayout(location = 0) out vec4 color;\n${fragment}` },
});

/** Programs whose stages do not declare everything alike, and that a linker takes all the same. */
export const UNLIKE_STAGES = {
  'an unread varying named like an output': pair(
    330,
    'out vec3 color, place; void main() { color = -position; place = position; }',
    'in vec3 place; void main() { color = vec4(place, 1); }',
  ),
  'an unwritten varying named like an attribute': pair(
    330,
    'out vec3 place; void main() { place = position; }',
    'in vec3 place, position; void main() { color = vec4(place, 1); }',
  ),
  'a varying named like a member behind an instance': pair(
    330,
    'out vec3 tint; void main() { tint = position; }',
    'in vec3 tint; layout(std140) uniform Look { vec3 tint; } look; void main() { color = vec4(tint * look.tint, 1); }',
  ),
  'blocks that meet by location': pair(
    450,
    `layout(location = 0) out A { vec3 v; } a; layout(location = 1) out B { vec3 v; } b;
    void main() { a.v = position; b.v = -position; }`,
    `layout(location = 1) in A { vec3 v; } a; layout(location = 0) in B { vec3 v; } b;
    void main() { color = vec4(a.v + 0.25 * b.v, 1); }`,
  ),
  'a binding and an initializer in the second stage only': pair(
    420,
    'uniform sampler2D map; uniform float gain; out vec4 seen; void main() { seen = gain * texture(map, position.xy); }',
    `layout(binding = 2) uniform sampler2D map; uniform float gain = 0.75; in vec4 seen;
    void main() { color = seen + gain * texture(map, gl_FragCoord.xy / 64.0); }`,
  ),
};

/** Only Vulkan takes this: each stage has a block and a sampler of its own under the same name. */
export const BOUND_APART = pair(
  450,
  `layout(set = 0, binding = 0) uniform UBO { float lift; } ubo; layout(set = 0, binding = 1) uniform sampler2D map;
  layout(location = 0) out Sent { mat2 turn; vec4 seen; } sent;
  void main() { sent.turn = mat2(ubo.lift); sent.seen = textureLod(map, position.xy, 0.0); }`,
  `layout(set = 1, binding = 0) uniform UBO { vec4 tint; } ubo; layout(set = 1, binding = 1) uniform sampler2D map;
  layout(location = 2) in Received { vec4 value; } received;
  void main() { color = ubo.tint * received.value * texture(map, vec2(0.5)); }`,
);

/** Initializers of a uniform, each with its type and its value as worked out from the specification. */
export const INITIALIZERS = [
  ['vec3', 'normalize(vec3(3, 0, 4))', [0.6, 0, 0.8]],
  ['vec2', 'vec2(radians(45.0), cos(0.0))', [Math.PI / 4, 1]],
  ['vec2', 'vec2(LIST[1] / 4, 3 / 4)', [0.75, 0]],
  ['float', '(true ? 1 : 2.0) / 2', 0.5],
  ['vec3', 'vec3(255, 51, 0).bgr / 255.0', [0, 0.2, 1]],
  ['vec2', 'mat3(mat2(0.1, 0.2, 0.3, 0.4))[1].yz + mat3(mat2(0.5))[2].xz * LAMP.gain', [0.4, 0.25]],
  ['vec2', 'vec2(-7 / 2 + 4, ~0u >> 31) * 0.5', [0.5, 0.5]],
] as const;

export const withInitializer = (type, initializer) => `#version 330
  struct Lamp { int id; float gain; };
  const Lamp LAMP = Lamp(1, 0.25);
  const float LIST[2] = float[](1, 3);
  uniform ${type} start = ${initializer};
  out vec4 color;
  void main() { color = vec4(${type === 'vec2' ? 'start, 0' : 'vec3(start)'}, 1); }`;
