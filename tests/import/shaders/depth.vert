#version 330 core
void main() { vec2 p[3] = vec2[](vec2(-1), vec2(3,-1), vec2(-1,3)); gl_Position = vec4(p[gl_VertexID], gl_InstanceID * .1, 1); }
