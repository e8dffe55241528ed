#version 330 core

uniform vec3 iResolution;
uniform float iTime;

layout(location = 0) out vec4 fragColor;

mat2 rot(float a) {
    float c = cos(a);
    float s = sin(a);
    return mat2(c, -s, s, c);
}

float smin(float a, float b, float k) {
    float h = clamp(0.5 + 0.5 * (b - a) / k, 0.0, 1.0);
    return mix(b, a, h) - k * h * (1.0 - h);
}

float sdBox(vec3 p, vec3 b) {
    vec3 q = abs(p) - b;
    return length(max(q, 0.0)) + min(max(q.x, max(q.y, q.z)), 0.0);
}

float sdTorus(vec3 p, vec2 t) {
    return length(vec2(length(p.xz) - t.x, p.y)) - t.y;
}

vec2 map(vec3 p) {
    vec3 q = p - vec3(0.0, 1.0, 0.0);
    q.xz *= rot(iTime * 0.5);
    q.xy *= rot(3.1415927 / 5.0);
    float box = sdBox(q, vec3(0.45)) - 0.05;
    float ring = sdTorus(q, vec2(0.9, 0.12));
    float d = smin(box, ring, 0.3);
    if (p.y < d) return vec2(p.y, 0.0);
    return vec2(d, 1.0);
}

vec3 calcNormal(vec3 p) {
    vec2 e = vec2(0.002, 0.0);
    return normalize(vec3(
        map(p + e.xyy).x - map(p - e.xyy).x,
        map(p + e.yxy).x - map(p - e.yxy).x,
        map(p + e.yyx).x - map(p - e.yyx).x
    ));
}

vec2 march(vec3 ro, vec3 rd) {
    float t = 0.0;
    float m = -1.0;
    for (int i = 0; i < 64; i++) {
        vec2 h = map(ro + rd * t);
        if (h.x < 0.002) {
            m = h.y;
            break;
        }
        t += h.x;
        if (t > 30.0) break;
    }
    return vec2(t, m);
}

void main() {
    const vec3 SUN = vec3(0.5, 0.8, -0.4);
    vec2 fragCoord = gl_FragCoord.xy;
    vec2 uv = (2.0 * fragCoord - iResolution.xy) / iResolution.y;
    vec3 ro = vec3(0.0, 1.4, -3.5);
    vec3 rd = normalize(vec3(uv, 1.8));
    rd.yz *= rot(-0.12);
    vec3 col = vec3(0.6, 0.75, 0.95) - rd.y * 0.5;
    vec2 hit = march(ro, rd);
    if (hit.y >= 0.0) {
        vec3 p = ro + rd * hit.x;
        vec3 n = calcNormal(p);
        vec3 l = normalize(SUN);
        vec3 albedo = vec3(0.9, 0.3, 0.1);
        if (hit.y < 0.5) {
            albedo = vec3(0.3 + 0.3 * mod(floor(p.x) + floor(p.z), 2.0));
        }
        float dif = max(dot(n, l), 0.0);
        float sha = march(p + n * 0.02, l).y < 0.0 ? 1.0 : 0.2;
        float spe = pow(max(dot(reflect(rd, n), l), 0.0), 32.0);
        vec3 lit = albedo * (0.15 + dif * sha) + spe * sha;
        col = mix(lit, col, 1.0 - exp(-0.004 * hit.x * hit.x));
    }
    col = pow(col, vec3(0.4545));
    fragColor = vec4(col, 1.0);
}
