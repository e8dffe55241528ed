#version 330 core
// Writes to parts of values, shadowed names, and constructors of every shape.
in vec2 uv;
out vec3 color;
struct Inner { vec2 pair; float list[3]; };
struct Outer { Inner inner[2]; mat3 basis; bool on; };
uniform int which;
float x = 0.25;

float hidden(float x) { { float y = x; float x = y * 0.5; return x; } }
void fill(out Inner inner, float seed) { inner = Inner(vec2(seed, x), float[3](0.1, 0.2, seed)); x += 0.125; }

void main() {
    int k = int(uv.x * 2.99), n = 0;
    Outer outer;
    fill(outer.inner[n++], uv.x);
    fill(outer.inner[n++], uv.y);
    outer.basis = mat3(0.5);
    outer.basis[k].zx = uv;
    outer.basis[2][k] += 0.125;
    outer.inner[which].list[k] *= 0.5;
    outer.on = outer.inner[0] != outer.inner[1];
    vec4 v = vec4(uv, uv).wzyx;
    v.zyx.xy = v.xw * 0.5;
    v[k] = hidden(x);
    float whole, part = modf(uv.y * 3.0, whole);
    mat2 m = mat2(v) * mat2x2(outer.basis);
    m++;
    ivec2 cell = ivec2(uv * 8) >> 1 ^ ivec2(1, 2);
    bvec3 flags = bvec3(cell, 0.0);
    vec3 mixed = mix(vec3(m), v.rgb, not(flags));
    uint bits = uint(-3) / 0x10000000u + floatBitsToUint(uv.x) % 2u * 0u + max(1u, 2u);
    color = (outer.basis * vec3(outer.inner[which].list[k], outer.inner[1].pair) + mixed * 0.3) * (outer.on ? 0.7 : 0.2);
    color += vec3(part, whole, bits) * 0.02 + float(7 / 2 == 3 ^^ any(equal(cell, ivec2(3)))) * 0.1 + min(2, 3) / 100;
}
