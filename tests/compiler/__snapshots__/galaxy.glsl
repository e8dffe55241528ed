// stars.vert
#version 330 core

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform float time;
uniform vec2 resolution;

out VS_OUT {
    vec3 color;
} vs_out;

uint scramble(uint bits) {
    uint once = (bits ^ (bits >> 16u)) * 0x85EBCA6Bu;
    uint twice = (once ^ (once >> 13u)) * 0xC2B2AE35u;
    return twice ^ (twice >> 16u);
}

uint hash(int cell) {
    return scramble(0x9E3779B9u + uint(cell));
}

int floatBits(float x) {
    return floatBitsToInt(x) * int(x != 0.0);
}

float unitFloat(uint bits) {
    return float(bits >> 8u) / 16777216.0;
}

vec3 unitVec3(uint bits) {
    uvec3 parts = (uvec3(bits) >> uvec3(0u, 10u, 20u)) & 1023u;
    return (vec3(parts) + 0.5) / 1024.0;
}

vec3 rotateAbout(vec3 v, vec3 axis, float angle) {
    vec3 unit = normalize(axis);
    vec3 along = unit * dot(unit, v);
    return mix(along, v, cos(angle)) + cross(unit, v) * sin(angle);
}

vec3 starPlace(int id, float radius) {
    uint bits = hash(floatBits(radius));
    float luck = unitFloat(bits);
    uint hashValue = hash(floatBits(luck));
    vec3 spread = unitVec3(hash(int(bits))) - unitVec3(hash(int(hashValue)));
    vec3 scatter = spread * mix(vec3(0.16, 0.05, 0.16), vec3(0.7, 0.2, 0.7), pow(luck, 2.0));
    vec3 local = radius * vec3(1.4, 0.0, 0.0) + scatter;
    int arm = id % 2;
    float angle = float(arm) * 3.14159 + radius * 8.0 + time * -0.12;
    vec3 star = rotateAbout(local, vec3(0.0, 1.0, 0.0), angle);
    return star;
}

float linearstep(float low, float high, float x) {
    return clamp((x - low) / (high - low), 0.0, 1.0);
}

void main() {
    uint bits = hash(gl_VertexID);
    float radius = unitFloat(bits);
    vec3 ramp = mix(vec3(0.5, 0.3, 0.14), vec3(0.7, 0.3, 0.32), linearstep(0.0, 0.25, radius));
    ramp = mix(ramp, vec3(0.36, 0.4, 1.0), linearstep(0.25, 0.55, radius));
    ramp = mix(ramp, vec3(0.2, 0.55, 1.0), linearstep(0.55, 0.8, radius));
    ramp = mix(ramp, vec3(0.04, 0.12, 0.25), linearstep(0.8, 1.0, radius));
    vs_out.color = ramp;
    gl_Position = projection * view * vec4(starPlace(gl_VertexID, radius), 1.0);
    gl_PointSize = dot(resolution, vec2(0.0, 0.01));
}

// stars.frag
#version 330 core

in VS_OUT {
    vec3 color;
} fs_in;

layout(location = 0) out vec4 fragColor;

void main() {
    float glow = mix(0.26, 0.0, clamp(distance(gl_PointCoord, vec2(0.5)) / 0.5, 0.0, 1.0));
    fragColor = vec4(fs_in.color * glow, 1.0);
}
