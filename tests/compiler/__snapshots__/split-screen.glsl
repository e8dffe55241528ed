// split.vert
#version 330 core

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0);
}

// split.frag
#version 330 core

uniform vec2 resolution;

layout(location = 0) out vec4 fragColor;

void main() {
    float middle = resolution.x * 0.5;
    bool left = gl_FragCoord.x < middle;
    fragColor = vec4(left ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0), 1.0);
}
