#version 330 core
// Arrays that are filled in a loop and sorted in place, and a variable with a name that later versions reserve.
out vec4 FragColor;
in vec2 TexCoords;
uniform sampler2D screenTexture;
uniform usampler2D labels;
uniform isampler3D volume;
uniform bool horizontal;
const float offset = 1.0 / 30.0;

void order(inout float a, inout float b) { if (a > b) { float kept = a; a = b; b = kept; } }

void main() {
    vec2 offsets[5] = vec2[](vec2(-offset, 0.0f), vec2(0.0f, offset), vec2(0.0f), vec2(0.0f, -offset), vec2(offset, 0.0f));
    float kernel[5] = float[5](-1, -1, 5, -1, -1);
    vec3 taps[5];
    float reds[5];
    for (int i = 0; i < 5; i++) {
        vec3 sample = vec3(texture(screenTexture, TexCoords.st + offsets[i]));
        sample.g *= 0.9;
        taps[i] = sample;
        reds[i] = taps[i].r;
    }
    for (int i = 4; i > 0; i--)
        for (int j = 0; j < i; j++) order(reds[j], reds[j + 1]);
    vec3 sum = vec3(0.0);
    if (horizontal) {
        for (int i = 0; i < 5; i += 2) sum += taps[i] * kernel[i] / 3;
    } else {
        for (int i = 1; i <= 3; i++) sum += taps[i] * kernel[i] / 3;
    }
    uint label = texture(labels, TexCoords).r;
    int cell = texelFetch(volume, ivec3(gl_FragCoord.xy / 8, 1), 0).g;
    FragColor = vec4(reds[2], sum.g, float(label % 7u) / 14 + abs(cell) / 256.0, 1.0);
}
