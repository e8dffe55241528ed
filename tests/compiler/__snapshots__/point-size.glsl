// points.vert
#version 330 core

layout(location = 0) in vec3 position;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;

out VS_OUT {
    float size;
} vs_out;

void main() {
    vec4 clip = projection * view * model * vec4(position, 1.0);
    vs_out.size = clip.z;
    gl_Position = clip;
    gl_PointSize = clip.z;
}

// points.frag
#version 330 core

in VS_OUT {
    float size;
} fs_in;

layout(location = 0) out vec4 fragColor;

float linearstep(float low, float high, float x) {
    return clamp((x - low) / (high - low), 0.0, 1.0);
}

void main() {
    float radius = distance(gl_PointCoord, vec2(0.5));
    if (radius > 0.5) discard;
    float farness = (fs_in.size - 7.0) / 11.0;
    vec3 ramp = mix(vec3(0.3, 0.85, 1.0), vec3(0.65, 0.5, 1.0), linearstep(0.0, 0.5, farness));
    ramp = mix(ramp, vec3(1.0, 0.45, 0.4), linearstep(0.5, 1.0, farness));
    fragColor = vec4(ramp, 1.0);
}
