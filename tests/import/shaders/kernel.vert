#version 330 core
layout (location = 0) in vec2 aPos;
layout (location = 1) in vec2 aTexCoords;
out vec2 TexCoords;
out float unread;
void main() {
    TexCoords = aTexCoords;
    unread = aPos.x;
    gl_Position = vec4(aPos.x, aPos.y, 0.0, 1.0);
}
