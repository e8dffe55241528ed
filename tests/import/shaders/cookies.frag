#version 330 core
// An array of structs that hold samplers, members with reserved names, and a search that breaks.
out vec2 FragColor;
in vec3 TexCoords;
uniform samplerCube skybox;
struct Light { vec3 Position; vec3 Color; float length; sampler2D cookie; mat4 m; };
uniform Light lights[2];
layout (std140) uniform LightSpaceMatrices { mat4 lightSpaceMatrices[4]; float sample; };
uniform float cascadePlaneDistances[4];
uniform int cascadeCount;
vec3 one(Light l) { return l.Color * l.length * texture(l.cookie, TexCoords.xy).r; }
void main() {
  int layer = -1;
  for (int i = 0; i < cascadeCount; ++i) { if (abs(TexCoords.x) < cascadePlaneDistances[i]) { layer = i; break; } }
  if (layer == -1) layer = cascadeCount;
  vec3 c = (lightSpaceMatrices[layer] * vec4(TexCoords, 1)).xyz * sample;

  c += one(lights[1]);
  FragColor = texture(skybox, TexCoords).rg * .5 + c.xy * .3;
}
