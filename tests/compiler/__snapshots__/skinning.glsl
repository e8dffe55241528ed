// skinned.vert
#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;
layout(location = 5) in ivec4 joints;
layout(location = 6) in vec4 weights;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

layout(std140) uniform Skeleton {  // binding 1, 384 bytes
    mat4 bones[6];                 // offset 0
};

out VS_OUT {
    vec3 normal;
    vec2 uv;
} vs_out;

void main() {
    ivec4 bone = clamp(joints, 0, 5);
    mat4 skin = weights.x * bones[bone.x] + weights.y * bones[bone.y]
        + (weights.z * bones[bone.z] + weights.w * bones[bone.w]);
    vs_out.normal = mat3(skin) * normal;
    vs_out.uv = uv;
    gl_Position = projection * view * skin * vec4(position, 1.0);
}

// skinned.frag
#version 330 core

in VS_OUT {
    vec3 normal;
    vec2 uv;
} fs_in;

layout(location = 0) out vec4 fragColor;

void main() {
    vec2 cell = floor(fs_in.uv * vec2(8.0, 12.0));
    float checks = mod(cell.x + cell.y, 2.0);
    vec3 paint = mix(vec3(0.1, 0.7, 0.68), vec3(1.0, 0.94, 0.82), checks);
    float diffuse = max(dot(normalize(fs_in.normal), normalize(vec3(-0.3, 0.5, 0.8))), 0.0);
    fragColor = vec4(mix(vec3(0.1, 0.13, 0.2), paint, diffuse), 1.0);
}
