#version 330 core
layout (location = 0) in vec3 position;
layout (location = 1) in vec3 normal;
layout (location = 2) in vec2 uv;
layout (location = 3) in vec3 tangent;
layout (location = 4) in vec3 bitangent;
layout (location = 5) in mat4 instanceMatrix;

out Surface { vec2 TexCoords; vec3 ToEye; mat3 TBN; };

uniform mat4 u_viewProjection;
uniform vec3 cameraPos;

void main() {
    vec4 world = instanceMatrix * vec4(position, 1.0);
    vec3 T = normalize(tangent - dot(tangent, normal) * normal);
    TBN = mat3(T, cross(normal, T) + 0.1 * bitangent, normal);
    ToEye = transpose(TBN) * (cameraPos - world.xyz);
    TexCoords = uv;
    gl_Position = u_viewProjection * world;
}
