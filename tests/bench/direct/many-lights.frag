#version 300 es
precision highp float;
precision highp int;

struct Lamp { vec3 position; float power; vec3 color; };
layout(std140) uniform Camera { mat4 viewProjection; vec3 eye; };
layout(std140) uniform Lighting { vec3 ambient; int count; Lamp lamps[12]; };
uniform float time;

in vec3 v_position;
in vec3 v_normal;
out vec4 fragColor;

void main() {
    vec3 n = normalize(v_normal);
    vec3 v = normalize(eye - v_position);
    float c = cos(time * 0.4), s = sin(time * 0.4);
    vec3 x = ambient;
    for (int i = 0; i < count; i++) {
        vec3 p = lamps[i].position;
        vec3 toLamp = vec3(c * p.x + s * p.z, p.y, c * p.z - s * p.x) - v_position;
        vec3 l = normalize(toLamp);
        float diffuse = max(dot(n, l), 0.0);
        float gleam = diffuse > 0.0 ? pow(max(dot(n, normalize(l + v)), 0.0), 80.0) : 0.0;
        x += lamps[i].color * (lamps[i].power / dot(toLamp, toLamp) * (diffuse + gleam));
    }
    fragColor = vec4(clamp(x * (2.51 * x + 0.03) / (x * (2.43 * x + 0.59) + 0.14), 0.0, 1.0), 1.0);
}
