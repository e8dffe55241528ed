#version 330 core
// Samplers inside a struct, an array of structs, and a struct as a parameter.
out vec4 FragColor;

struct Material {
    sampler2D diffuse;
    sampler2D specular;
    float shininess;
};
struct Sun { vec3 direction; vec3 ambient, diffuse; };
struct Lamp { vec3 position; vec3 diffuse; float constant; float linear; float quadratic; };

#define LAMP_COUNT 3

in vec3 FragPos;
in vec3 Normal;
in vec2 TexCoords;

uniform vec3 viewPos;
uniform Sun sun;
uniform Lamp lamps[LAMP_COUNT];
uniform Material material;
uniform float neverUsed;

vec3 shade(Material surface, vec3 toLight, vec3 normal, vec3 toEye);

vec3 lampLight(Lamp lamp, vec3 normal, vec3 toEye)
{
    float distance = length(lamp.position - FragPos);
    vec3 light = lamp.diffuse * shade(material, normalize(lamp.position - FragPos), normal, toEye);
    light *= 1.0 / (lamp.constant + lamp.linear * distance + lamp.quadratic * (distance * distance));
    return light;
}

void main()
{
    vec3 normal = normalize(Normal);
    vec3 toEye = normalize(viewPos - FragPos);
    vec3 total = sun.ambient + 0.4 * sun.diffuse * shade(material, normalize(-sun.direction), normal, toEye);
    for (int i = 0; i < LAMP_COUNT; i++)
        total += lampLight(lamps[i], normal, toEye) / LAMP_COUNT;
    FragColor = vec4(total, 1);
}

vec3 shade(Material surface, vec3 toLight, vec3 normal, vec3 toEye)
{
    float gloss = pow(max(dot(toEye, reflect(-toLight, normal)), 0), surface.shininess);
    return max(dot(normal, toLight), 0.0) * vec3(texture(surface.diffuse, TexCoords))
         + gloss * texture(surface.specular, TexCoords).rgb;
}
