// lit.vert
#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

layout(std140) uniform Camera {  // binding 0, 80 bytes
    mat4 viewProjection;         // offset 0
    vec3 eye;                    // offset 64
};

uniform mat4 model;

out VS_OUT {
    vec3 position;
    vec3 normal;
} vs_out;

void main() {
    vec3 world = (model * vec4(position, 1.0)).xyz;
    vs_out.position = world;
    vs_out.normal = mat3(model) * normal;
    gl_Position = viewProjection * vec4(world, 1.0);
}

// lit.frag
#version 330 core

struct Lamp {
    vec3 position;
    float power;
    vec3 color;
};

layout(std140) uniform Camera {  // binding 0, 80 bytes
    mat4 viewProjection;         // offset 0
    vec3 eye;                    // offset 64
};

layout(std140) uniform Lighting {  // binding 1, 400 bytes
    vec3 ambient;                  // offset 0
    int count;                     // offset 12
    Lamp lamps[12];                // offset 16
};

uniform float time;

in VS_OUT {
    vec3 position;
    vec3 normal;
} fs_in;

layout(location = 0) out vec4 fragColor;

mat4 rotation(vec3 axis, float angle) {
    float c = cos(angle);
    vec3 unit = normalize(axis);
    vec3 s = unit * sin(angle);
    mat3 across = mat3(c, s.z, -s.y, -s.z, c, s.x, s.y, -s.x, c);
    return mat4(across + outerProduct(unit, unit * (1.0 - c)));
}

vec3 halfway(vec3 a, vec3 b) {
    vec3 sum = a + b;
    return sum / max(length(sum), 1e-10);
}

float blinnPhong(vec3 n, vec3 light, vec3 view, float shininess) {
    vec3 h = halfway(light, view);
    return dot(n, light) > 0.0 ? pow(clamp(dot(n, h), 0.0, 1.0), shininess) : 0.0;
}

vec3 toneMapAces(vec3 x) {
    return clamp(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14), 0.0, 1.0);
}

void main() {
    vec3 toEye = eye - fs_in.position;
    mat4 spin = rotation(vec3(0.0, 1.0, 0.0), time * 0.4);
    vec3 unitNormal = normalize(fs_in.normal);
    vec3 view = normalize(toEye);
    vec3 light = ambient;
    for (int i = 0; i < count; i++) {
        Lamp lamp = lamps[clamp(i, 0, 11)];
        vec3 place = mat3(spin) * lamp.position;
        vec3 toLamp = place - fs_in.position;
        vec3 falloffDirection = normalize(toLamp);
        float diffuse = max(dot(unitNormal, falloffDirection), 0.0);
        float gleam = blinnPhong(unitNormal, falloffDirection, view, 80.0);
        light += lamp.color * (lamp.power / dot(toLamp, toLamp)) * (diffuse + gleam);
    }
    fragColor = vec4(toneMapAces(light), 1.0);
}
