// box.vert
#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 uv;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

out VS_OUT {
    vec2 uv;
    vec3 normal;
} vs_out;

void main() {
    vs_out.uv = uv;
    vs_out.normal = normal;
    gl_Position = projection * view * vec4(position, 1.0);
}

// box.frag
#version 330 core

uniform sampler2D outside;  // texture unit 0
uniform sampler2D inside;  // texture unit 1

in VS_OUT {
    vec2 uv;
    vec3 normal;
} fs_in;

layout(location = 0) out vec4 fragColor;

void main() {
    float radius = distance(fs_in.uv, vec2(0.5));
    vec4 outer = texture(outside, fs_in.uv);
    vec4 inner = texture(inside, fs_in.uv);
    if (radius < 0.32) discard;
    vec3 surface = gl_FrontFacing ? outer.rgb : inner.rgb;
    float light = abs(dot(fs_in.normal, vec3(0.62, 1.0, 0.84)));
    fragColor = vec4(surface * light, 1.0);
}
