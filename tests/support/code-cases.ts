// Code nodes that some target would get wrong if their text reached it as it is.
import { graph, node } from './graphs.ts';
import { code, ports } from './structures.ts';

const RED_PIXEL =
  'data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR4nGP4z8DwHwAFAAH/iZk9HQAAAABJRU5ErkJggg==';

const DECLARATIONS = {
  structs: [{ name: 'Lamp', members: ports('float power, vec2 place') }],
  uniforms: [
    { name: 'one', type: 'int', value: 1 },
    { name: 'gain', type: 'float', value: 0.2 },
    { name: 'material.gain', type: 'float', value: 0.2 },
  ],
  textures: ['red', 'material.diffuse', 'layers[0]', 'layers[1]'].map((name) => ({ name, image: RED_PIXEL })),
};

/** A picture of what the last function of a text gives. */
export const showingCode = (text, inputs = undefined) =>
  graph(
    { text: code(text, inputs), out: node('output.fragment', { color: 'text.result' }) },
    { ...DECLARATIONS, scene: { resolution: [8, 8] } },
  );

/** What 0.2 looks like. */
export const GREY = [51, 51, 51];

/** Each gives 0.2 on every target. `one` is a uniform, so that no driver can fold a case away. */
export const PORTABLE = Object.entries({
  'a continued macro': '#define TWICE(x) \\\n  ((x) * 2.0)\nfloat f() { return TWICE(0.1); }',
  'continued lines, words and comments':
    'float f() { /* \\\n */ float va\\\nlue = \\\n 0.2; // \\\n value = 1.0;\n return value; }',
  'a branch that is left out':
    '#if 1\nfloat f() { return 0.2; }\n#else\nvec3 f() { return vec3(1.0); }\n#endif',
  'a size from a macro': '#define N 4\nfloat f(float w[N]) { return w[N - 1] + 0.2; }',
  'sizes from local constants':
    'float f() { const int n = int(cos(0.0)) + 1; struct S { float w[n]; } s = S(float[n](0.1, 0.2)); return s.w[one]; }',
  'a branch for each dialect':
    '#ifdef GL_ES\nfloat f() { return gain; }\n#elif __VERSION__ >= 420\nfloat f() { return fma(0.1, 1.0, 0.1); }\n#else\nfloat f() { return 0.2; }\n#endif',
  'an undefined name in a condition': '#if QUALITY > 1\n#error no\n#endif\nfloat f() { return 0.2; }',
  'pasted and redefined macros':
    '#define K 1.0\n#define K 0.2\n#define JOIN(a, b) a##b\nfloat f() { float ab = K; return JOIN(a, b); }',
  'signs that a macro puts side by side': '#define LESS(a, b) (a-b)\nfloat f() { return LESS(0.1,-0.1); }',
  'a variable named like a macro with parameters':
    '#define d(x) (x * 2.0)\nfloat f() { float d = d(0.1); return abs(d); }',
  'an empty argument, and a condition among arguments':
    '#define SIGNED(s) (s 0.1)\n#define SUM(a, b) a + b\nfloat f() { return SUM(SIGNED(),\n#if 1\n0.1\n#else\n0.5\n#endif\n); }',

  'functions named like built-ins of desktop GLSL':
    'float noise2(vec2 p) { return p.x; }\nfloat noise3(vec3 p) { return p.y; }\nfloat dFdxFine(float x) { return x; }\nfloat f() { return noise2(vec2(0.1)) + dFdxFine(noise3(vec3(0.1))); }',
  'an overload of a built-in':
    'float abs(bool b) { return 0.1; }\nfloat f() { return abs(true) + abs(-0.1); }',
  'reserved words as variables':
    'float buffer = 0.1;\nfloat f() { float packed = 0.1, sample = 0.0, a__b = 0.0; sample += buffer; return packed + sample + a__b; }',
  'reserved words as members and structs':
    'struct sampler { float filter, length; };\nfloat f() { sampler s = sampler(0.1, 0.1); return s.filter + s.length; }',
  'a sampler named sampler':
    'float look(sampler2D sampler) { return texture(sampler, vec2(0.5)).r; }\nfloat f() { return 0.2 * look(red); }',
  'old look-ups, of a sampler named texture':
    'float look(sampler2D texture) { return texture2D(texture, vec2(0.5)).r * texture2DLod(texture, vec2(0.5), 0.0).r; }\nfloat f() { return 0.2 * look(red); }',
  'a taken name that a macro also makes a member':
    'float gain(float x) { return x; }\n#define PAIR(name) name(s.name)\nstruct S { float gain; };\nfloat f() { S s = S(0.2); return PAIR(gain); }',
  'a variable named like a struct, a parameter or a counter':
    'struct P { float x; };\nfloat f(float x) { float x = 0.1, P = 0.0; for (int i = 0; i < one; i++) { float i = 0.1; P += i; } return x + P; }',
  'two local structs of one name':
    'float g() { struct S { float a; }; return S(0.1).a; }\nfloat f() { struct S { int n; float b; }, s = S(1, 0.1); return g() + s.b; };',
  'a sampler of a kind that no texture has':
    'float unused(sampler3D s) { return texture(s, vec3(0)).r; }\nfloat f() { return 0.2; }',

  'implicit conversions':
    'float half_of(float x) { return x / 2; }\nfloat f() { float a = one, b = -1; vec2 v = ivec2(one) * 2.0; uint u = one + 1u; a += (one + 1); return half_of(4) * max(a + b, 0) * v.x / u / pow(2, 2) / (one > 0 ? 5 : 1.0); }',
  'a conversion of a whole result':
    'float g() { return-one; }\nfloat h() { return (0, one); }\nfloat f() { return (h() - g()) / 10; }',
  'a macro that is an int here and a float there':
    '#define N 5\n#define INVERSE(x) (1.0 / x)\n#if N > 2\nfloat f() { float w[N]; w[0] = INVERSE(N); return w[0] * INVERSE(1.0) * N / 5; }\n#endif',
  'an overload that an int chooses':
    'float g(float x) { return 0.2; }\nfloat g(uint x) { return 1.0; }\nfloat f() { return g(one); }',

  'samplers in a struct and in an array':
    '#define LAST (layers.length() - 1)\nfloat f() { float material_gain = 1.0; return texture(material.diffuse, vec2(0.5)).r * texture(layers[LAST], vec2(0.5)).r * material.gain * material_gain; }',

  'a local that one branch sets':
    'vec3 f() { vec3 col; if (one > 1) col = vec3(1.0, 0.5, 0.2); return col + 0.2; }',
  'a local of which a part is set':
    'vec3 f() { vec3 col; col.x = 0.0; if (one > 1) col.yz = vec2(0.7); return col + 0.2; }',
  'a counter and a sum that nothing sets':
    'float f() { float sum; for (int i; i < 2 * one; i++) sum += 0.1; return sum; }',
  'a local that an earlier iteration set':
    'float f() { float sum = 0.0; for (int i = 0; i < 2 * one; i++) { float x; if (i == 0) x = 0.2; sum += x; } return sum; }',
  'a local that a switch may skip':
    'float f() { float x; switch (one) { case 0: x = 0.7; break; case 2: x = 0.9; } return x + 0.2; }',
  'a global that nothing sets':
    'float total;\nvoid add() { if (one > 1) total = 0.7; }\nfloat f() { add(); return total + 0.2; }',
  'an out parameter that a return skips':
    'void g(out float x, out Lamp lamp) { if (one > 0) return; x = 0.7; lamp.power = 0.5; }\nfloat f() { float x = 0.5; Lamp lamp = Lamp(0.5, vec2(0)); g(x, lamp); return x + lamp.power + 0.2; }',
  'arrays, matrices and structs that nothing sets':
    'float f() { struct { int n; bool b[2]; } s; mat2 m; float few[2], many[40]; if (one > 1) { s.n = 3; m[1][1] = 0.5; few[1] = 0.5; many[1] = 0.5; } return float(s.n) + m[1][1] + few[one] + many[one] + 0.2; }',
  'a local that a macro declares':
    '#define START float x;\nfloat f() { START if (one > 1) x = 0.7; return x + 0.2; }',
  'a loop that declares its condition':
    'float f() { float x = 0.0; while (bool more = x < 0.15) x += 0.1; return x; }',
});

/** Each gives 0.2 on the targets that are listed, and the others refuse its second line for the reason that is. */
export const PARTLY_PORTABLE = [
  [
    'return unpackHalf2x16(packHalf2x16(vec2(0.25))).x - 0.05;',
    'webgl2 gl420 vulkan',
    /OpenGL 3.3 has no \w*packHalf2x16\(\)/,
  ],
  ['return float(bitCount(one)) * 0.2;', 'gl420 vulkan', /has no bitCount\(\)/],
  ['int e; return frexp(0.8, e) / 4.0;', 'gl420 vulkan', /has no frexp\(\)/],
  [
    'double d = 0.4lf; dvec2 v = dmat2(0.5) * vec2(d); return float(max(v.x, 0.0));',
    'gl420 vulkan',
    /has no double/,
  ],
  ['float w[2] = { 0.1, 0.2 }; return w[one];', 'gl420 vulkan', /initializer list/],
  ['return gain.xx.y;', 'gl420 vulkan', /swizzle of a float/],
  ['const float x = gain; return x;', 'gl420 vulkan', /non-constant initializer/],
  ['float w[2][2]; w[1][1] = 0.2; return w[1][1];', 'vulkan', /arrays of arrays/],
  ['return dFdxFine(gain) + 0.2;', 'vulkan', /has no dFdxFine\(\)/],
  ['float w[]; w[2] = 0.2; return w[2];', 'gl330 gl420 vulkan', /array without a size/],
  [
    'return (one > 0 ? Lamp(0.2, vec2(0)) : Lamp(1.0, vec2(0))).power;',
    'gl330 gl420 vulkan',
    /\?: that gives a Lamp/,
  ],
  ['return gl_MaxClipDistances >= 8 ? 0.2 : 0.0;', 'gl330 gl420 vulkan', /has no gl_MaxClipDistances/],
  [
    'const mat2 m = inverse(mat2(5.0)); const float x = m[0][0]; return x * float(bitCount(1));',
    'gl420 vulkan',
    /has no bitCount/,
  ],
  ['return float(gl_PrimitiveID) + 0.2;', 'gl330 gl420 vulkan', /has no gl_PrimitiveID/],
  ['return gl_DepthRange.far * 0.2;', 'webgl2 gl330 gl420', /Vulkan has no gl_DepthRange/],
  ['return texture(layers[one], vec2(0.5)).r * 0.2;', 'gl420', /variable index|several samplers/],
].map(([body, targets, reason]) => [`float f() {\n${body}\n}`, targets.split(' '), reason]);

/** No GLSL takes the second line of these. */
export const MISTAKES = [
  ['return missing;', /"missing" is not declared/],
  ['return vec2(1.0);', /a vec2, where a float is needed/],
  ['return pow(vec2(1.0), 2.0).x;', /no pow\(vec2, float\)/],
  ['return max(0.0, vec2(1.0)).x;', /no max\(float, vec2\)/],
  ['return float(lessThan(1.0, 2.0));', /no lessThan\(float, float\)/],
  ['vec2 v; v.xx = vec2(1.0); return v.x;', /names a component twice/],
  ['float w[2]; return w[1 + 1];', /no element 2/],
  ['const float k = 1.0; k = 2.0; return k;', /"k" cannot be assigned/],
  ['const float k; return k;', /needs a value/],
  ['gain = 1.0; return gain;', /"gain" cannot be assigned/],
  ['return f();', /recursion/],
  ['precision highp vec2; return 1.0;', /precision statement/],
  ['return 1f;', /needs a point/],
  ['return textureOffset(red, vec2(0), ivec2(one)).r;', /not constant/],
  ['switch (one) { return 0.0; case 1: break; } return 1.0;', /starts with a label/],
  ['struct S { float a }; return 1.0;', /";" is missing/],
  ['gl_FragColor = vec4(1.0); return 1.0;', /no gl_FragColor/],
  ['#error not yet\nreturn 1.0;', /not yet/],
  ['#include "noise.glsl"\nreturn 1.0;', /no files to #include/],
].map(([body, reason]) => [`float f() {\n${body}\n}`, reason]);
