// Shadertoy: a mutable global, macros, breaks, and a swizzle that is multiplied in place.
#define STEPS 48
#define turn(a) mat2(cos(a), -sin(a), sin(a), cos(a))
float glow = 0.;
vec3 sun = normalize(vec3(1, 2, -1));

float box(vec3 p, vec3 size) { vec3 q = abs(p) - size; return length(max(q, 0.)) + min(max(q.x, max(q.y, q.z)), 0.); }
float box(vec3 p, float size) { return box(p, vec3(size)); }

vec2 scene(vec3 p) {
    float ground = p.y + 1.;
    p.xz *= turn(iTime);
    float d = box(p, .6) - .1;
    glow += .002 / (.05 + d * d);
    return d < ground ? vec2(d, 1) : vec2(ground, 2);
}

float shadow(in vec3 from, in vec3 to) {
    float light = 1.;
    for (float t = .05; t < 4.;) {
        float h = scene(from + to * t).x;
        if (h < .001) return 0.;
        light = min(light, 8. * h / t);
        t += max(h, .1);
    }
    return light;
}

void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    vec2 uv = (2. * fragCoord - iResolution.xy) / iResolution.y;
    vec3 eye = vec3(iMouse.x / 100., .5, -3), ray = normalize(vec3(uv, 1.5));
    float t = 0.;
    vec2 hit;
    int i;
    for (i = min(iFrame, 0); i < STEPS; i++) {
        hit = scene(eye + ray * t);
        if (hit.x < .002 || t > 12.) break;
        t += hit.x;
    }
    if (t > 12.) {
        fragColor = textureLod(iChannel1, ray, 0.) * .5 + glow;
        return;
    }
    vec3 p = eye + ray * t;
    vec3 color = hit.y > 1.5 ? textureLod(iChannel0, p.xz * .2, 0.).rgb : vec3(.9, .4, .2);
    fragColor = vec4(color * (.3 + .7 * shadow(p, sun)) + float(i) / 200. + glow * .1, 1);
}
