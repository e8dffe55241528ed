// solid.vert
#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;

out VS_OUT {
    vec3 normal;
} vs_out;

void main() {
    vs_out.normal = normal;
    mat4 modelView = view * model;
    gl_Position = projection * modelView * vec4(position, 1.0);
}

// solid.frag
#version 330 core

uniform vec3 tint;

in VS_OUT {
    vec3 normal;
} fs_in;

layout(location = 0) out vec4 fragColor;

void main() {
    float cubeLight = max(dot(normalize(fs_in.normal), normalize(vec3(0.3, 0.9, 0.6))), 0.0);
    fragColor = vec4(mix(vec3(0.1, 0.09, 0.16), tint, cubeLight), 1.0);
}

// impostor.vert
#version 330 core

layout(location = 0) in vec3 position;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;

out VS_OUT {
    flat vec3 centre;
    vec3 offset;
} vs_out;

vec4 faceCamera(vec3 position, vec3 centre, mat4 projection) {
    vec3 corner = centre + (position + vec3(0.0, 0.0, 0.51));
    return projection * vec4(corner, 1.0);
}

void main() {
    mat4 modelView = view * model;
    vs_out.centre = (modelView * vec4(vec3(0.0), 1.0)).xyz;
    vs_out.offset = position;
    gl_Position = faceCamera(position, vs_out.centre, projection);
}

// impostor.frag
#version 330 core

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform vec3 tint;

in VS_OUT {
    flat vec3 centre;
    vec3 offset;
} fs_in;

layout(location = 0) out vec4 fragColor;

vec3 sphereAt(vec3 offset, vec3 centre, out vec3 spoke, out bool missed) {
    float heightSquared = 0.25 - dot(offset, offset);
    spoke = offset + sqrt(heightSquared) * vec3(0.0, 0.0, 1.0);
    missed = heightSquared < 0.0;
    return centre + spoke;
}

float windowDepth(mat4 projection, vec3 surface) {
    vec4 clipHomogeneous = projection * vec4(surface, 1.0);
    float ndcDepth = clipHomogeneous.z / clipHomogeneous.w;
    return ndcDepth * 0.5 + 0.5;
}

void main() {
    vec3 spoke;
    bool missed;
    vec3 sphereSurface = sphereAt(fs_in.offset, fs_in.centre, spoke, missed);
    if (missed) discard;
    float diffuse = max(dot(normalize(spoke), normalize(vec3(-0.4, 0.7, 0.7))), 0.0);
    fragColor = vec4(mix(vec3(0.1, 0.09, 0.16), tint, diffuse), 1.0);
    gl_FragDepth = windowDepth(projection, sphereSurface);
}
