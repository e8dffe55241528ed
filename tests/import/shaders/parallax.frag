#version 330 core
// A while loop that samples, a block with no instance name, discard, and several outputs.
layout (location = 0) out vec4 color;
layout (location = 1) out vec3 normal;
layout (location = 3) out float depth;

in Surface { vec2 TexCoords; vec3 ToEye; mat3 TBN; };

uniform sampler2D albedoMap, heightMap, normalMap;
uniform float heightScale = 0.08;
uniform float weight[3] = float[] (0.5, 0.3, 0.2);
uniform mat2 turn = mat2(0, 1, -1, 0);

vec2 displaced(vec2 coords, vec3 toEye) {
    const float fewest = 4, most = 12;
    float layer = 1.0 / mix(most, fewest, abs(toEye.z));
    vec2 move = toEye.xy * heightScale * layer;
    float reached = 0.0;
    float height = textureLod(heightMap, coords, 0).r;
    while (reached < height) {
        coords -= move;
        height = textureLod(heightMap, coords, 0).r;
        reached += layer;
    }
    return coords;
}

void main() {
    vec2 coords = displaced(TexCoords, normalize(ToEye));
    if (coords.x > 0.9 || coords.y > 0.9 || coords.x < 0.0 || coords.y < 0.0)
        discard;
    normal = normalize(TBN * (textureLod(normalMap, coords, 0).rgb * 2.0 - 1.0));
    color.rgb = textureLod(albedoMap, turn * coords, 0).rgb * vec3(weight[0], weight[1], weight[2]) * 2;
    color.a = 1.0;
    depth = gl_FragCoord.z;
}
