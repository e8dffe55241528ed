#version 300 es
precision highp float;
precision highp int;

uniform vec2 resolution;
uniform mat4 view;
uniform vec3 eye;
uniform float time;

out vec4 fragColor;

float scene(vec3 p) {
    float ball = length(p - vec3(0.0, 0.45 + 0.45 * sin(time), 0.0)) - 0.42;
    float ring = length(vec2(length(p.xz) - 0.7, p.y)) - 0.18;
    float h = max(0.4 - abs(ball - ring), 0.0);
    return min(min(ball, ring) - h * h / 1.6, p.y + 0.4);
}

float ramp(float low, float high, float x) {
    return clamp((x - low) / (high - low), 0.0, 1.0);
}

void main() {
    vec2 screen = (2.0 * gl_FragCoord.xy - resolution) / min(resolution.x, resolution.y);
    vec3 ray = normalize(vec3(screen, -2.4142) * mat3(view));
    float t = 0.0;
    for (int i = 0; i < 96; i++) {
        float gap = scene(eye + ray * t);
        if (gap < 0.001 || t > 14.0) break;
        t += gap;
    }
    vec3 p = eye + ray * t;
    vec2 e = vec2(0.002, 0.0);
    vec3 n = normalize(vec3(scene(p + e.xyy), scene(p + e.yxy), scene(p + e.yyx)) - scene(p));

    vec3 sun = normalize(vec3(0.6, 0.75, 0.3));
    float open = 1.0, reach = 0.04;
    for (int i = 0; i < 24; i++) {
        float room = scene(p + sun * reach);
        open = min(open, smoothstep(0.0, 0.2, room / reach));
        reach += clamp(room, 0.03, 0.12);
    }

    vec3 paint = mix(vec3(0.82, 0.8, 0.78), vec3(0.75, 0.12, 0.3), ramp(-0.39, -0.25, p.y));
    paint = mix(paint, vec3(1.0, 0.38, 0.2), ramp(-0.25, 0.25, p.y));
    paint = mix(paint, vec3(1.0, 0.82, 0.3), ramp(0.25, 1.0, p.y));
    vec3 sky = mix(vec3(0.3, 0.2, 0.2), vec3(0.36, 0.4, 0.56), 0.5 + 0.5 * n.y);
    vec3 lit = paint * mix(sky, vec3(1.15, 1.08, 0.95), max(dot(n, sun), 0.0) * open);
    fragColor = vec4(mix(lit, vec3(0.6, 0.72, 0.86), smoothstep(4.0, 12.0, t)), 1.0);
}
