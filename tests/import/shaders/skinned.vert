#version 450
layout(location = 0) in vec3 inPos;
layout(location = 1) in vec4 inColor;
layout(location = 4) in ivec4 boneIds;
layout(location = 5) in vec4 weights;

const int MAX_BONES = 4;
layout(std140, binding = 2) uniform Frame {
    mat4 proj;
    layout(row_major) mat4 view;
    mat4 bones[MAX_BONES];
} frame;

layout(location = 3) out vec4 outColor;
layout(location = 1) noperspective out vec2 screen;
out gl_PerVertex { vec4 gl_Position; };

void main() {
    vec4 total = vec4(0.0f);
    for (int i = 0; i < 4; i++) {
        if (boneIds[i] == -1) continue;
        if (boneIds[i] >= MAX_BONES) {
            total = vec4(inPos, 1.0f);
            break;
        }
        total += frame.bones[boneIds[i]] * vec4(inPos, 1.0f) * weights[i];
    }
    outColor = inColor;
    gl_Position = frame.proj * frame.view * total;
    screen = gl_Position.xy / gl_Position.w;
}
