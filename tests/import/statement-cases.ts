/** Code in the form that Blockwire writes, whose last function is `float f(vec2 p)`. */
export const AUTHORED = {
  'a value that changes is one variable': `float f(vec2 p) {
    vec3 q = vec3(p, 1.0); q.xz *= mat2(0.8, -0.6, 0.6, 0.8); q.y += 0.25; q = abs(q); q *= 0.5; return q.x + q.y; }`,
  'a copy keeps the old value': `float f(vec2 p) {
    float x = p.x; float old = x; x += p.y; return x * old; }`,
  'statements keep their order, and equal ones stay apart': `float f(vec2 p) {
    float b = sin(p.y); float a = sin(p.y); float c = sin(p.x) * sin(p.x); return c * a + b * 0.5; }`,
  'what a loop does not change stays in it': `float f(vec2 p) {
    float sum = 0.0; for (int k = 0; k < 3; k++) { float gain = sin(p.x); sum += gain * cos(p.y); } return sum; }`,
  'what one arm needs stays before it': `float f(vec2 p) {
    float wave = sin(p.x * 9.0); float x = p.y; if (p.x > 0.5) { x *= wave; } return x; }`,
  'if, else if and else': `float f(vec2 p) {
    float x; if (p.x < 0.3) { x = 0.2; } else if (p.x < 0.6) { x = p.y; } else { x = 0.9; } return x * p.y; }`,
  '?:, && and || with calls': `float g(float x) { for (int i = 0; i < 3; i++) { x *= x; } return x; }
    float f(vec2 p) { bool isIn = p.x > 0.5 && g(p.y) > 0.1; return isIn || g(p.x) < 0.001 ? g(p.x) : 0.25; }`,
  'early returns': `float f(vec2 p) {
    if (p.x < 0.2) return 0.1; float y = p.y * p.y; if (y > 0.5) { y -= 0.5; if (p.x > 0.7) return y; y *= 2.0; } return y * 0.5; }`,
  'break before and after a change': `float f(vec2 p) {
    float t = 0.0; float m = 0.0;
    for (int i = 0; i < 9; i++) { float h = p.x - t; if (h < 0.05) { m = p.y; break; } t += h * 0.5; if (t > 0.6) break; }
    return t + m; }`,
  continue: `float f(vec2 p) {
    float sum = 0.0;
    for (float x = 0.0; x < 1.0; x += 0.25) { if (x > p.x) continue; if (x > p.y) { sum += 0.1; continue; } sum += 0.2; }
    return sum; }`,
  'continue from inside two ifs': `float f(vec2 p) {
    float sum = 0.0;
    for (int i = 1; i <= 3; i++) { if (p.x > 0.5) { sum += 0.1; if (sum > p.y) continue; } sum += 0.2; }
    return sum; }`,
  'return from inside two loops': `float f(vec2 p) {
    for (int y = 0; y < 3; y++) { for (int x = -1; x <= 1; x++) {
      float d = length(p - vec2(float(x), float(y)) * 0.4); if (d < 0.3) return d * 2.0; } }
    return 1.0; }`,
  while: `float f(vec2 p) { float x = p.x + 0.1; while (x < 1.0) { x *= 1.7; } return x - 1.0; }`,
  do: `float f(vec2 p) { float x = p.x; do { x += 0.3; } while (x < p.y); return x; }`,
  'a counter that is read after its loop': `float f(vec2 p) {
    int i = 0; for (; i < 8; i++) { if (float(i) > p.x * 8.0) break; } return float(i) / 8.0; }`,
  'an increment in a condition': `float f(vec2 p) {
    float sum = 0.0; for (float i = 0.0; i++ < 4.0;) { sum += sin(i * p.x) * 0.2; } return sum; }`,
  'an increment in what is returned': `float next(inout float seed) { return fract(sin(seed++) * 9.0); }
    float f(vec2 p) { float seed = p.x; float a = next(seed); float b = next(seed); return a * b; }`,
  "an author's own flag": `float f(vec2 p) {
    bool hit = false; float t = 0.0;
    for (int i = 0; i < 4; i++) { t += 0.2; if (t > p.x) { hit = true; break; } }
    if (hit) return t; return 0.0; }`,
  'inout and out parameters': `void turn(inout vec2 v, float a) { v = cos(a) * v + sin(a) * vec2(v.y, -v.x); }
    bool halve(float x, out float part) { part = x * 0.5; return x > 0.5; }
    float f(vec2 p) { vec3 q = vec3(p, 0.5); turn(q.xz, 0.4); float rest; if (halve(q.x, rest)) return rest; return q.z; }`,
  'parts of parts': `float f(vec2 p) {
    Lamp lamp; lamp.place = p; lamp.power = 0.5; vec2 list[2] = vec2[2](p, p.yx);
    list[int(p.x + 0.5)].y = lamp.power; lamp.place.x *= 2.0; return list[0].y * lamp.place.x; }`,
  'a name that hides another': `float f(vec2 p) {
    float sum = 0.0; for (int i = 0; i < 2; i++) { float d = p.x * 0.2; for (int i = 0; i < 3; i++) { sum += d * float(i); } }
    if (sum > 0.2) { vec3 d = vec3(p, sum); sum = length(d); } return sum; }`,
};

export const wrapped = (code) => `#version 330 core
struct Lamp { vec2 place; float power; };
out vec4 color;
${code.replace(/^ *(\w+ \w+\([^)]*\) \{)/gm, '$1\n')}
void main() {
    color = vec4(f(gl_FragCoord.xy / 64.0));
}
`;
