// lit.vert
#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;

out VS_OUT {
    vec3 normal;
} vs_out;

void main() {
    vs_out.normal = normal;
    gl_Position = projection * view * model * vec4(position, 1.0);
}

// lit.frag
#version 330 core

uniform mat4 model;

in VS_OUT {
    vec3 normal;
} fs_in;

layout(location = 0) out vec4 fragColor;

void main() {
    vec3 worldNormal = mat3(model) * fs_in.normal;
    float diffuse = max(dot(normalize(worldNormal), normalize(vec3(0.2, 0.9, 0.7))), 0.0);
    fragColor = vec4(mix(vec3(0.16, 0.12, 0.24), vec3(1.0, 0.66, 0.36), diffuse), 1.0);
}
