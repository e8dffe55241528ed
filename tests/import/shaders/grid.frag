#version 430 core
// An array of arrays and a built-in that WebGL2 lacks, which need Code nodes.
in vec2 uv;
out vec4 color;
uniform sampler2D image;
const int SIDE = 2;
float total = 0.125;

float weigh(float x) { total += x * 0.1; return x * uv.x; }

float cellAt(ivec2 at) {
    float cells[SIDE][SIDE];
    for (int i = 0; i < SIDE; i++)
        for (int j = 0; j < SIDE; j++) cells[i][j] = weigh(float(i + 2 * j) / 3.0);
    if (at == ivec2(1) && uv.y > 0.9) discard;
    return cells[at.x][at.y];
}

void main() {
    float cell = cellAt(ivec2(uv * 1.99));
    color = vec4(cell, total, textureGather(image, uv, 1).x, float(bitCount(int(uv.x * 64.0))) / 6.0);
}
