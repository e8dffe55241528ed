// pillars.vert
#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;
uniform float time;

out VS_OUT {
    vec3 color;
} vs_out;

float heightAt(float radius) {
    float wave = 0.5 - 0.5 * cos(6.2831855 * (radius * 0.065 + time * -0.25));
    float height = wave * mix(1.0, 0.35, radius / 30.0);
    return height;
}

vec3 rotateAbout(vec3 v, vec3 axis, float angle) {
    vec3 unit = normalize(axis);
    vec3 along = unit * dot(unit, v);
    return mix(along, v, cos(angle)) + cross(unit, v) * sin(angle);
}

vec3 pillarPlace(float radius, float height, vec3 position, int id) {
    vec3 local = vec3(radius, height, 0.0) * vec3(0.1, 1.1, 0.0);
    local += (model * vec4(position, 1.0)).xyz;
    float turn = float(id) * 2.39996;
    vec3 world = rotateAbout(local, vec3(0.0, 1.0, 0.0), turn);
    return world;
}

vec3 daylight(vec3 position) {
    vec3 sky = mix(vec3(0.3, 0.25, 0.45), vec3(1.1), 0.5 + 0.5 * normalize(normal).y);
    float shadow = smoothstep(-0.6, 0.6, position.y);
    return sky * shadow;
}

float linearstep(float low, float high, float x) {
    return clamp((x - low) / (high - low), 0.0, 1.0);
}

void main() {
    float radius = sqrt(float(gl_InstanceID));
    float lift = heightAt(radius);
    vec3 ramp = mix(vec3(0.1, 0.16, 0.45), vec3(0.5, 0.22, 0.7), linearstep(0.0, 0.3, lift));
    ramp = mix(ramp, vec3(1.0, 0.4, 0.42), linearstep(0.3, 0.6, lift));
    vec3 tint = mix(ramp, vec3(1.0, 0.9, 0.55), linearstep(0.6, 1.0, lift));
    vs_out.color = tint * daylight(position);
    gl_Position = projection * view * vec4(pillarPlace(radius, lift, position, gl_InstanceID), 1.0);
}

// pillars.frag
#version 330 core

in VS_OUT {
    vec3 color;
} fs_in;

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = vec4(fs_in.color, 1.0);
}
