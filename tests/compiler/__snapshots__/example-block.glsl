// picture.vert
#version 330 core

void main() {
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
    gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0);
}

// picture.frag
#version 330 core

layout(std140) uniform ExampleBlock {  // binding 0, 160 bytes
    float value;                       // offset 0
    vec3 vector;                       // offset 16
    mat4 matrix;                       // offset 32
    float values[3];                   // offset 96
    bool boolean;                      // offset 144
    int integer;                       // offset 148
};

uniform vec2 resolution;

layout(location = 0) out vec4 fragColor;

float polygonDistance(vec2 p, float radius, int sides) {
    float bearing = p == vec2(0.0) ? 0.0 : atan(p.x, -p.y);
    float sector = 6.2831855 / float(max(sides, 3));
    float halfSector = 0.5 * sector;
    float angle = mod(bearing + halfSector, sector) - halfSector;
    vec2 turned = length(p) * vec2(abs(sin(angle)), cos(angle));
    vec2 beyond = turned - radius * vec2(sin(halfSector), cos(halfSector));
    return sign(beyond.y) * length(vec2(max(beyond.x, 0.0), beyond.y));
}

float coverage(float d, float softness) {
    float pixel = length(vec2(dFdx(d), dFdy(d)));
    return clamp(0.5 - d / max(pixel + softness, 1e-10), 0.0, 1.0);
}

float shapeAt(vec2 point, mat4 turn, float size, int sides, bool hollowed) {
    vec2 place = (turn * vec4(point, 0.0, 1.0)).xy;
    float solid = polygonDistance(place, size, sides);
    float shape = hollowed ? solid : abs(solid) - 0.5 * 0.08;
    return coverage(shape, 0.0);
}

vec3 barsAt(vec2 uv, float levels[3]) {
    int bar = int(uv.x * 3.0);
    float level = levels[clamp(bar, 0, 2)];
    vec3 backdrop = uv.y < level ? vec3(0.2, 0.28, 0.44) : vec3(0.08, 0.08, 0.12);
    return backdrop;
}

void main() {
    vec3 bars = barsAt(gl_FragCoord.xy / resolution, values);
    vec2 centered = (2.0 * gl_FragCoord.xy - resolution) / min(resolution.x, resolution.y);
    float cover = shapeAt(centered, matrix, value, integer, boolean);
    fragColor = vec4(mix(bars, vector, cover), 1.0);
}
