#version 330 core
layout (location = 0) in vec3 aPos;
layout (location = 3) in vec3 aNormal;
layout (location = 5) in vec2 aTexCoords;
layout (location = 6) in vec3 aSpare;

layout (std140) uniform Matrices { mat4 projection; mat4 view; };

out VS_OUT {
    vec3 FragPos;
    vec3 Normal;
    vec2 TexCoords;
    vec4 LightSpace;
    flat int Side;
} vs_out;

uniform mat4 model;
uniform mat4 lightSpaceMatrix;
uniform bool reverse_normals;

void main() {
    vs_out.FragPos = (model * vec4(aPos, 1.0)).xyz;
    if (reverse_normals) vs_out.Normal = -1.0 * aNormal;
    else vs_out.Normal = aNormal;
    vs_out.TexCoords = aTexCoords;
    vs_out.LightSpace = lightSpaceMatrix * vec4(vs_out.FragPos, 1.0);
    vs_out.Side = aPos.x > 0.0 ? 1 : 0;
    gl_Position = projection * view * model * vec4(aPos, 1.0);
}
