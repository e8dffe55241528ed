#version 330 core
// Filtered shadows from every kind of depth map.
out vec4 FragColor;

in VS_OUT {
    vec3 FragPos;
    vec3 Normal;
    vec2 TexCoords;
    vec4 LightSpace;
    flat int Side;
} fs_in;

uniform sampler2D shadowMap;
uniform sampler2DShadow comparedMap;
uniform samplerCubeShadow lampMap;
uniform sampler2DArrayShadow cascades;
uniform samplerCube depthCube;
uniform vec3 lightPos;
uniform bool shadows;

vec3 spread[4] = vec3[](vec3(1, 1, 1), vec3(1, -1, -1), vec3(-1, 1, -1), vec3(-1, -1, 1));

float filtered(vec4 place) {
    vec3 coords = place.xyz / place.w * 0.5 + 0.5;
    float bias = max(0.05 * (1.0 - dot(normalize(fs_in.Normal), normalize(lightPos))), 0.005);
    float hidden = 0.0;
    vec2 texel = 1.0 / textureSize(shadowMap, 0);
    for (int x = -1; x <= 1; ++x)
        for (int y = -1; y <= 1; ++y) {
            float nearest = texture(shadowMap, coords.xy + vec2(x, y) * texel).r;
            hidden += coords.z - bias > nearest ? 1.0 : 0.0;
        }
    hidden /= 9.0;
    if (coords.z > 0.7) hidden = 0.0;
    return hidden;
}

float around(vec3 ray) {
    float hidden = 0.0;
    int samples = spread.length();
    for (int i = 0; i < samples; ++i)
        if (0.5 > texture(depthCube, ray + spread[i] * 0.1).r) hidden += 1.0;
    return hidden / float(samples);
}

void main() {
    float shadow = shadows ? filtered(fs_in.LightSpace) : around(fs_in.FragPos);
    float compared = texture(comparedMap, vec3(fs_in.TexCoords, 0.5)) + textureProj(comparedMap, fs_in.LightSpace + 0.5)
        + textureOffset(comparedMap, vec3(fs_in.TexCoords, 0.3), ivec2(1, -2)) + textureLod(comparedMap, fs_in.FragPos, 0.0);
    float others = texture(lampMap, vec4(fs_in.Normal, 0.4)) + texture(cascades, vec4(fs_in.TexCoords, fs_in.Side, 0.6));
    FragColor = vec4(1.0 - shadow, compared / 4, others / 2 * textureSize(cascades, 0).z / 6, 1.0);
}
