// spiral.vert
#version 330 core

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;
uniform float hueStep;

out VS_OUT {
    vec3 color;
} vs_out;

vec3 rotateAbout(vec3 v, vec3 axis, float angle) {
    vec3 unit = normalize(axis);
    vec3 along = unit * dot(unit, v);
    return mix(along, v, cos(angle)) + cross(unit, v) * sin(angle);
}

vec3 spiralCorner(int id) {
    vec3 shape[3] = vec3[3](vec3(0.055, 0.0, 0.0), vec3(-0.03, 0.04, 0.0), vec3(-0.03, -0.04, 0.0));
    int corner = id % 3;
    vec3 tip = shape[clamp(corner, 0, 2)];
    int seed = id / 3;
    vec3 local = tip + sqrt(float(seed)) * vec3(0.05, 0.0, 0.0);
    float turn = float(seed) * 2.4;
    vec3 spot = rotateAbout(local, vec3(0.0, 0.0, 1.0), turn);
    return spot;
}

void main() {
    float hue = float(gl_VertexID) * hueStep;
    vs_out.color = vec3(0.6, 0.55, 0.6)
        + vec3(0.4) * cos(6.2831855 * (hue + vec3(0.0, 0.67, 0.33)));
    gl_Position = projection * view * model * vec4(spiralCorner(gl_VertexID), 1.0);
}

// spiral.frag
#version 330 core

in VS_OUT {
    vec3 color;
} fs_in;

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = vec4(fs_in.color, 1.0);
}

// square.vert
#version 330 core

layout(location = 0) in vec3 position;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;
uniform float hueStep;

out VS_OUT {
    vec3 color;
} vs_out;

void main() {
    float hue = float(gl_VertexID) * hueStep;
    vs_out.color = vec3(0.6, 0.55, 0.6)
        + vec3(0.4) * cos(6.2831855 * (hue + vec3(0.0, 0.67, 0.33)));
    gl_Position = projection * view * model * vec4(position, 1.0);
}

// square.frag
#version 330 core

in VS_OUT {
    vec3 color;
} fs_in;

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = vec4(fs_in.color, 1.0);
}
