// GLSL ES 1.00, with a sampler and a function whose names GLSL ES 3.00 has taken.
#ifdef GL_ES
precision mediump float;
#endif
varying lowp vec4 v_color;
uniform sampler2D texture;
float round(float x) { return floor(x + 0.25); }
void main(void) {
    if (length(gl_PointCoord - 0.5) > 0.5) discard;
    gl_FragData[0] = v_color * texture2D(texture, gl_PointCoord) + round(v_color.g) * 0.2;
}
