#version 330 core
// A lone fragment shader that wants a mesh.
in vec3 vNormal;
in vec3 vWorldPos;
in vec2 vTexCoord;
in float vFog;
flat in int vKind;
out vec4 outColor;
uniform vec3 lightDir;
void main() {
    float lit = max(dot(normalize(vNormal), lightDir), 0.1);
    outColor = vec4(lit * vec3(vTexCoord, fract(vWorldPos.z) + vFog) + vKind * 0.1, 1.0);
}
