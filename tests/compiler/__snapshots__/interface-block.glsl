// textured.vert
#version 330 core

layout(location = 0) in vec3 position;
layout(location = 2) in vec2 uv;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

out VS_OUT {
    vec2 texCoords;
} vs_out;

void main() {
    vs_out.texCoords = uv;
    gl_Position = projection * view * vec4(position, 1.0);
}

// textured.frag
#version 330 core

uniform sampler2D grid;  // texture unit 0

in VS_OUT {
    vec2 texCoords;
} fs_in;

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = texture(grid, fs_in.texCoords);
}
