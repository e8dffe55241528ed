// lit.vert
#version 330 core

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;

out VS_OUT {
    vec3 position;
    vec3 normal;
} vs_out;

void main() {
    vec3 world = (model * vec4(position, 1.0)).xyz;
    vs_out.position = world;
    vs_out.normal = mat3(model) * normal;
    gl_Position = projection * view * vec4(world, 1.0);
}

// lit.frag
#version 330 core

struct Light {
    vec3 position;
    float intensity;
    vec3 color;
};

layout(std140) uniform Lights {  // binding 2, 64 bytes
    Light lights[2];             // offset 0
};

in VS_OUT {
    vec3 position;
    vec3 normal;
} fs_in;

layout(location = 0) out vec4 fragColor;

vec3 shine(Light light, vec3 position, vec3 normal) {
    vec3 toLamp = light.position - position;
    float facing = max(dot(normalize(normal), normalize(toLamp)), 0.0);
    float rayAmount = light.intensity / dot(toLamp, toLamp);
    float amount = facing * rayAmount;
    return amount * light.color;
}

void main() {
    vec3 firstShine = shine(lights[0], fs_in.position, fs_in.normal);
    vec3 secondShine = shine(lights[1], fs_in.position, fs_in.normal);
    fragColor = vec4(firstShine + secondShine, 1.0);
}

// bulbs.vert
#version 330 core

layout(location = 0) in vec3 position;

struct Light {
    vec3 position;
    float intensity;
    vec3 color;
};

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

layout(std140) uniform Lights {  // binding 2, 64 bytes
    Light lights[2];             // offset 0
};

uniform mat4 model;

out VS_OUT {
    flat int instanceId;
} vs_out;

void main() {
    vs_out.instanceId = gl_InstanceID;
    vec3 world = (model * vec4(position, 1.0)).xyz;
    Light own = lights[clamp(gl_InstanceID, 0, 1)];
    gl_Position = projection * view * vec4(world + own.position, 1.0);
}

// bulbs.frag
#version 330 core

struct Light {
    vec3 position;
    float intensity;
    vec3 color;
};

layout(std140) uniform Lights {  // binding 2, 64 bytes
    Light lights[2];             // offset 0
};

in VS_OUT {
    flat int instanceId;
} fs_in;

layout(location = 0) out vec4 fragColor;

void main() {
    Light own = lights[clamp(fs_in.instanceId, 0, 1)];
    fragColor = vec4(own.color, 1.0);
}
