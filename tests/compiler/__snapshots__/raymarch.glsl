// raymarch.vert
#version 330 core

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0);
}

// raymarch.frag
#version 330 core

uniform vec2 resolution;
uniform mat4 view;
uniform vec3 eye;
uniform float time;

layout(location = 0) out vec4 fragColor;

float torusDistance(vec3 p, float radius, float thickness) {
    return length(vec2(length(p.xz) - radius, p.y)) - thickness;
}

float fillet(float a, float b, float width) {
    float overlap = max(width - abs(a - b), 0.0);
    return overlap * overlap / (4.0 * max(width, 1e-10));
}

float smoothMin(float a, float b, float width) {
    return min(a, b) - fillet(a, b, width);
}

float scene(vec3 p) {
    float ball = length(p - vec3(0.0, mix(0.0, 0.9, (sin(time) + 1.0) / 2.0), 0.0)) - 0.42;
    float ring = torusDistance(p, 0.7, 0.18);
    float blob = smoothMin(ball, ring, 0.4);
    float ground = p.y + 0.4;
    return min(blob, ground);
}

vec3 normalAt(vec3 p) {
    float alongX = scene(p + vec3(0.002, 0.0, 0.0));
    float alongY = scene(p + vec3(0.0, 0.002, 0.0));
    float alongZ = scene(p + vec3(0.0, 0.0, 0.002));
    vec3 around = vec3(alongX, alongY, alongZ);
    float here = scene(p);
    return normalize(around - here);
}

vec3 pixelRay() {
    vec3 lens = vec3(
        (2.0 * gl_FragCoord.xy - resolution) / min(resolution.x, resolution.y),
        -2.4142
    );
    vec3 ray = normalize(mat3(transpose(view)) * lens);
    return ray;
}

float linearstep(float low, float high, float x) {
    return clamp((x - low) / (high - low), 0.0, 1.0);
}

vec3 surfaceColor(vec3 hit) {
    vec3 ramp = mix(vec3(0.82, 0.8, 0.78), vec3(0.75, 0.12, 0.3), linearstep(-0.39, -0.25, hit.y));
    ramp = mix(ramp, vec3(1.0, 0.38, 0.2), linearstep(-0.25, 0.25, hit.y));
    vec3 paint = mix(ramp, vec3(1.0, 0.82, 0.3), linearstep(0.25, 1.0, hit.y));
    vec3 normal = normalAt(hit);
    vec3 unitNormal = normalize(normal);
    vec3 skylight = mix(vec3(0.3, 0.2, 0.2), vec3(0.36, 0.4, 0.56), 0.5 + 0.5 * unitNormal.y);
    vec3 sun = normalize(vec3(0.6, 0.75, 0.3));
    float open = 1.0;
    float reach = 0.04;
    for (int i = 0; i < 24; i++) {
        float room = scene(hit + sun * reach);
        open = min(open, smoothstep(0.0, 0.2, room / reach));
        reach += clamp(room, 0.03, 0.12);
    }
    float sunlight = max(dot(unitNormal, sun), 0.0) * open;
    return paint * mix(skylight, vec3(1.15, 1.08, 0.95), sunlight);
}

void main() {
    vec3 heading = pixelRay();
    float travelled = 0.0;
    for (int i = 0; i < 96; i++) {
        float gap = scene(eye + heading * travelled);
        if (gap < 0.001 || travelled > 14.0) break;
        travelled += gap;
    }
    float haze = smoothstep(4.0, 12.0, travelled);
    vec3 color = mix(surfaceColor(eye + heading * travelled), vec3(0.6, 0.72, 0.86), haze);
    fragColor = vec4(color, 1.0);
}
