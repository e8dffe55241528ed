#version 450
// Varyings that match by location, bindings, braces as initializers, and an array of samplers.
layout(location = 3) in vec4 inColor;
layout(location = 1) noperspective in vec2 place;
layout(location = 0) out vec4 outColor;
layout(binding = 3) uniform sampler2D layers[2];
layout(binding = 7) uniform sampler2D spare;
layout(depth_greater) out float gl_FragDepth;

struct Band { float edge; vec3 tint; };
const Band BANDS[] = { { 0.3, { 1, 0.5, 0.5 } }, { 0.6, vec3(0.5, 1, 0.5) } };

void main() {
    vec3 color = inColor.rgb;
    for (int i = 0; i < 2; i++) {
        if (inColor.g > BANDS[i].edge) continue;
        color = fma(color, BANDS[i].tint, 0.3 * textureLod(layers[i], place * 4, 0).rgb);
    }
    outColor = vec4(color, 1);
    gl_FragDepth = gl_FragCoord.z + 0.01 * inColor.r;
}
