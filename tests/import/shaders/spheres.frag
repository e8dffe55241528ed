// Shadertoy: structs as inout parameters, a random seed as a global, and an array as a result.
#define R iResolution.xy
#define S(a,b,t) smoothstep(a,b,t)
#define ZERO (min(iFrame,0))
struct Ray { vec3 o, d; };
struct Hit { float t; int id; vec3 n; };
const mat2 m = mat2( 1.6,  1.2, -1.2,  1.6 );
const Hit NONE = Hit(1e9, -1, vec3(0));
uvec3 pcg(uvec3 v){ v = v * 1664525u + 1013904223u; v.x += v.y*v.z; v.y += v.z*v.x; v.z += v.x*v.y; v ^= v >> 16u; return v; }
uint seed;
float rnd(){ seed = seed * 747796405u + 2891336453u; return float(seed >> 9) * (1.0/8388608.); }
void pR(inout vec2 p, float a){ p = cos(a)*p + sin(a)*vec2(p.y,-p.x); }
bool sphere(Ray r, vec4 s, inout Hit h, int id){ vec3 oc = r.o - s.xyz; float b = dot(oc, r.d), c = dot(oc,oc)-s.w*s.w, d = b*b-c;
 if (d < 0.) return false; float t = -b - sqrt(d); if (t < 0. || t > h.t) return false; h.t = t; h.id = id; h.n = normalize(oc + t*r.d); return true; }
vec3[2] two(float x){ return vec3[2](vec3(x), vec3(1.-x,0,1)); }
void mainImage( out vec4 c, in vec2 f ){
  seed = pcg(uvec3(f, iFrame)).x;
  vec3 tot = vec3(0);
  for( int mm=ZERO; mm<2; mm++ ) for( int n=ZERO; n<2; n++ ) {
    float jx = rnd(); float jy = rnd();
    Ray r = Ray(vec3(0,0,-3), normalize(vec3((f + vec2(jx,jy) - .5*R)/R.y, 1)));
    pR(r.d.xy, iTime); pR(r.d.zx, .05);
    Hit h = NONE;
    bool any_ = false;
    for (int i = 0; i < 3; i++) if (sphere(r, vec4(float(i-1)*.9, 0, 0, .5), h, i)) any_ = true;
    switch (h.id) { case 0: tot += two(h.n.x)[1]; break; case 1: tot += abs(h.n); break; case 2: tot.xy += m * h.n.xy; break; }
    if (!any_) tot += texelFetch(iChannel2, ivec2(f) & 15, 0).rgb * S(0., 1., f.y / R.y);
  }
  c = vec4(sqrt(max(tot / 4., 0.)), 1);
}
