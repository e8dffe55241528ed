// red.vert
#version 330 core

layout(location = 0) in vec3 position;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;

void main() {
    gl_Position = projection * view * model * vec4(position, 1.0);
}

// red.frag
#version 330 core

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = vec4(1.0, 0.0, 0.0, 1.0);
}

// green.vert
#version 330 core

layout(location = 0) in vec3 position;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;

void main() {
    gl_Position = projection * view * model * vec4(position, 1.0);
}

// green.frag
#version 330 core

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = vec4(0.0, 1.0, 0.0, 1.0);
}

// yellow.vert
#version 330 core

layout(location = 0) in vec3 position;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;

void main() {
    gl_Position = projection * view * model * vec4(position, 1.0);
}

// yellow.frag
#version 330 core

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = vec4(1.0, 1.0, 0.0, 1.0);
}

// blue.vert
#version 330 core

layout(location = 0) in vec3 position;

layout(std140) uniform Matrices {  // binding 0, 128 bytes
    mat4 projection;               // offset 0
    mat4 view;                     // offset 64
};

uniform mat4 model;

void main() {
    gl_Position = projection * view * model * vec4(position, 1.0);
}

// blue.frag
#version 330 core

layout(location = 0) out vec4 fragColor;

void main() {
    fragColor = vec4(0.0, 0.0, 1.0, 1.0);
}
