#version 330 core
// A pass that writes only depth, from a vertex stage with no attributes.
uniform float near = 0.1, far = 100.;
void main() { gl_FragDepth = gl_FragCoord.x / 64.0 * gl_DepthRange.diff; if (!gl_FrontFacing) return; }
