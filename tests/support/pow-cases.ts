/** A Shadertoy shader around some statements, which may use `uv`. */
export const toy = (body) =>
  `void mainImage(out vec4 o, in vec2 p) { vec2 uv = p / iResolution.xy; ${body} }`;

/** Floats that are negative at some pixel or time. */
export const NEGATIVE_BASES = [
  '-0.5',
  '0.25 - 0.75',
  'uv.x - 0.5',
  '-uv.y',
  '(2.0 * p - iResolution.xy).y / iResolution.y',
  'sin(iTime)',
  'cos(uv.x * 6.28)',
  'fract(uv.y * 3.0) - 0.5',
  'min(uv.x, uv.y - 0.25)',
];

/** Floats that are not negative anywhere in a wide picture, though they are made of parts that are. */
export const UNPROVEN_BASES = [
  'abs(uv.x - 0.5)',
  'max(sin(iTime), 0.0)',
  'clamp(uv.x - 0.5, 0.0, 1.0)',
  '0.5 + 0.5 * sin(iTime)',
  '(uv.x - 0.5) * (uv.x - 0.5)',
  '16.0 * uv.x * uv.y * (1.0 - uv.x) * (1.0 - uv.y)',
  'uv.x - uv.x * uv.y',
  'uv.x * 7.0 - floor(uv.x * 7.0)',
  'mod(uv.x - 0.5, 0.25)',
  '1.0 - p.y / iResolution.x',
  'length(uv - 0.5)',
  'iMouse.x + 1.0',
];
