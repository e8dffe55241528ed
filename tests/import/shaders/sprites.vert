attribute vec3 a_position;
attribute vec4 a_color;
uniform mat4 u_mvp;
varying lowp vec4 v_color;
void main(void) {
    v_color = a_color;
    gl_Position = u_mvp * vec4(a_position, 1.0);
    gl_PointSize = 4.0 + 3.0 * a_color.r;
}
