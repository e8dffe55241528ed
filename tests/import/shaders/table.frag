#version 430 core
// An array of arrays that main itself changes, so the whole stage is a Code node.
in Data { vec2 uv; } data;
out vec4 color;
uniform Look { vec3 tint; } look;
float table[2][2] = float[2][2](float[2](0.1, 0.4), float[2](0.7, 1.0));
void main() {
    table[1][0] *= data.uv.x;
    color = vec4(look.tint * table[int(data.uv.x * 1.99)][int(data.uv.y * 1.99)], 1.0);
}
