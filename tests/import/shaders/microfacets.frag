#version 330 core
// Bit tricks on uints, a long loop, derivatives and small functions.
out vec4 FragColor;
in vec2 TexCoords;
in vec3 FragPos;
in vec3 Normal;

uniform vec3 albedo;
uniform float metallic, roughness, ao;
uniform vec3 lightPositions[2];
uniform vec3 lightColors[2];
uniform vec3 camPos;
uniform samplerCube environment;

const float PI = 3.14159265359;
const float TAU = 2.0 * PI;

float mirrored(uint bits) {
    bits = (bits << 16u) | (bits >> 16u);
    bits = ((bits & 0x00FF00FFu) << 8u) | ((bits & 0xFF00FF00u) >> 8u);
    bits = ((bits & 0x0F0F0F0Fu) << 4u) | ((bits & 0xF0F0F0F0u) >> 4u);
    return float(bits) * 2.3283064365386963e-10;
}

float spread(float facing, float rough) {
    float a2 = rough * rough * rough * rough;
    float below = facing * facing * (a2 - 1.0) + 1.0;
    below = PI * below * below;
    return a2 / below;
}

vec3 fresnel(float facing, vec3 base) { return base + (1.0 - base) * pow(clamp(1.0 - facing, 0.0, 1.0), 5.0); }

void main() {
    vec3 N = normalize(Normal + 0.2 * normalize(cross(dFdx(FragPos), dFdy(FragPos))));
    vec3 V = normalize(camPos - FragPos);
    vec3 base = vec3(0.04);
    base = mix(base, albedo, metallic);
    vec3 light = vec3(0.0);
    for (int i = 0; i < 2; ++i) {
        vec3 L = normalize(lightPositions[i] - FragPos), H = normalize(V + L);
        vec3 F = fresnel(max(dot(H, V), 0.0), base);
        light += ((vec3(1.0) - F) * albedo / PI + F * spread(max(dot(N, H), 0.0), roughness)) * lightColors[i] * max(dot(N, L), 0.0);
    }
    const uint COUNT = 8u;
    for (uint i = 0u; i < COUNT; ++i) {
        float angle = TAU * mirrored(i);
        vec3 up = abs(N.z) < 0.999 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0);
        light += ao * textureLod(environment, N + cos(angle) * cross(up, N), roughness * 2.0).rgb / float(COUNT * 4u);
    }
    FragColor = vec4(pow(light / (light + vec3(1.0)), vec3(1.0 / 2.2)), 1.0);
}
