// marble.vert
#version 330 core

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0);
}

// marble.frag
#version 330 core

uniform vec2 resolution;
uniform float time;

layout(location = 0) out vec4 fragColor;

vec3 unitVec3(uint bits) {
    uvec3 parts = (uvec3(bits) >> uvec3(0u, 10u, 20u)) & 1023u;
    return (vec3(parts) + 0.5) / 1024.0;
}

uint scramble(uint bits) {
    uint once = (bits ^ (bits >> 16u)) * 0x85EBCA6Bu;
    uint twice = (once ^ (once >> 13u)) * 0xC2B2AE35u;
    return twice ^ (twice >> 16u);
}

uint hash(ivec3 cell) {
    return scramble(scramble(scramble(0x9E3779B9u + uint(cell.x)) + uint(cell.y)) + uint(cell.z));
}

float cornerSlope(ivec3 corner, vec3 offset) {
    return dot(normalize(unitVec3(hash(corner)) - 0.5), offset);
}

float gradientNoise(vec3 p) {
    ivec3 cell = ivec3(floor(p));
    vec3 inside = fract(p);
    float n000 = cornerSlope(cell, inside);
    float n100 = cornerSlope(cell + ivec3(1, 0, 0), inside - vec3(1.0, 0.0, 0.0));
    vec3 fade = inside * inside * inside * (inside * (inside * 6.0 - 15.0) + 10.0);
    float nx00 = mix(n000, n100, fade.x);
    float n010 = cornerSlope(cell + ivec3(0, 1, 0), inside - vec3(0.0, 1.0, 0.0));
    float n110 = cornerSlope(cell + ivec3(1, 1, 0), inside - vec3(1.0, 1.0, 0.0));
    float nx10 = mix(n010, n110, fade.x);
    float nxy0 = mix(nx00, nx10, fade.y);
    float n001 = cornerSlope(cell + ivec3(0, 0, 1), inside - vec3(0.0, 0.0, 1.0));
    float n101 = cornerSlope(cell + ivec3(1, 0, 1), inside - vec3(1.0, 0.0, 1.0));
    float nx01 = mix(n001, n101, fade.x);
    float n011 = cornerSlope(cell + ivec3(0, 1, 1), inside - vec3(0.0, 1.0, 1.0));
    float n111 = cornerSlope(cell + ivec3(1, 1, 1), inside - vec3(1.0, 1.0, 1.0));
    float nx11 = mix(n011, n111, fade.x);
    float nxy1 = mix(nx01, nx11, fade.y);
    float blended = mix(nxy0, nxy1, fade.z);
    return 0.5 + blended / sqrt(3.0);
}

float gradientFbm(vec3 p, int octaves, float roughness, float lacunarity) {
    int count = clamp(octaves, 1, 16);
    float sum = 0.0;
    float total = 0.0;
    float weight = 1.0;
    vec3 point = p;
    for (int i = 0; i < count; i++) {
        sum += weight * gradientNoise(point);
        total += weight;
        weight *= roughness;
        point = point * lacunarity + 17.25;
    }
    return sum / total;
}

vec3 rotateAbout(vec3 v, vec3 axis, float angle) {
    vec3 unit = normalize(axis);
    vec3 along = unit * dot(unit, v);
    return mix(along, v, cos(angle)) + cross(unit, v) * sin(angle);
}

vec3 swirl(vec3 place) {
    float current = gradientFbm(place * 0.55, 3, 0.5, 2.0);
    vec3 push = rotateAbout(vec3(0.9, 0.0, 0.0), vec3(0.0, 0.0, 1.0), current * 9.0);
    vec3 warped = place + push;
    return warped;
}

float linearstep(float low, float high, float x) {
    return clamp((x - low) / (high - low), 0.0, 1.0);
}

void main() {
    vec3 place = vec3(
        (2.0 * gl_FragCoord.xy - resolution) / min(resolution.x, resolution.y),
        time * 0.04
    );
    float ink = gradientFbm(swirl(place) * 0.55, 5, 0.45, 2.0);
    float veins = 1.0 - abs(2.0 * fract(ink * 3.6) - 1.0);
    vec3 ramp = mix(vec3(0.02, 0.04, 0.12), vec3(0.03, 0.22, 0.38), linearstep(0.0, 0.3, veins));
    ramp = mix(ramp, vec3(0.16, 0.6, 0.64), linearstep(0.3, 0.55, veins));
    ramp = mix(ramp, vec3(0.94, 0.93, 0.85), linearstep(0.55, 0.72, veins));
    ramp = mix(ramp, vec3(0.93, 0.66, 0.26), linearstep(0.72, 0.84, veins));
    ramp = mix(ramp, vec3(0.55, 0.16, 0.14), linearstep(0.84, 1.0, veins));
    fragColor = vec4(ramp, 1.0);
}
