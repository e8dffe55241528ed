// Shadertoy, written short: side effects in conditions, commas, and parameters as working variables.
void mainImage(out vec4 O, vec2 U) {
    vec2 R = iResolution.xy;
    O = vec4(0);
    U = (U + U - R) / R.y;
    for (float i = 0., d; i++ < 6.; O += .03 / (d + .1) * (1. + cos(i + vec4(0, 2, 4, 0))))
        U = abs(U * mat2(cos(iTime + vec4(0, 11, 33, 0)))) - .3, d = abs(length(U) - .1 * i);
    O.a++;
}
