// Runs in the browser, on a real WebGL2 context.
const [WIDTH, HEIGHT] = [640, 360];
/** Long against the clock's resolution and the cost of a read, and short enough for many iterations. */
const SAMPLE_MS = 25;
const ITERATIONS = 31;

const canvas = Object.assign(document.createElement('canvas'), { width: WIDTH, height: HEIGHT });
const gl = canvas.getContext('webgl2', { alpha: false, antialias: false, depth: false });

/** Every channel reads this noise, as samplers start at unit 0. */
const SIDE = 256;
const noise = Uint8Array.from({ length: SIDE * SIDE * 4 }, (_, at) => Math.imul(at * at, 2654435761) >>> 24);
gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, SIDE, SIDE, 0, gl.RGBA, gl.UNSIGNED_BYTE, noise);
gl.generateMipmap(gl.TEXTURE_2D);

function link(vertex, fragment) {
  const program = gl.createProgram();
  for (const [type, text] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ]) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, text);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) return gl.getShaderInfoLog(shader).split('\n')[0];
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return gl.getProgramParameter(program, gl.LINK_STATUS) ? program : gl.getProgramInfoLog(program);
}

/** Draws some frames, and gives the milliseconds and the picture. */
function draw(program, { width, height, frames }) {
  const at = (name) => gl.getUniformLocation(program, name);
  gl.useProgram(program);
  gl.viewport(0, 0, width, height);
  gl.uniform3f(at('iResolution'), width, height, 1);
  gl.uniform1f(at('iTime'), 2.5);
  gl.uniform1f(at('iTimeDelta'), 1 / 60);
  gl.uniform1f(at('iFrameRate'), 60);
  gl.uniform1i(at('iFrame'), 150);
  gl.uniform4f(at('iDate'), 2020, 5, 15, 43_200);
  for (const channel of [0, 1, 2, 3]) gl.uniform3f(at(`iChannelResolution[${channel}]`), SIDE, SIDE, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  const pixels = new Uint8Array(width * height * 4);
  // Reading waits for what came before.
  const finish = () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  finish();
  const start = performance.now();
  for (let frame = 0; frame < frames; frame++) gl.drawArrays(gl.TRIANGLES, 0, 3);
  finish();
  const time = performance.now() - start;
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  return { time, pixels };
}

/** The picture's size, and past the full size the number of frames, at which a sample takes about SAMPLE_MS. */
function calibrate(program) {
  for (let scale = 1; ; scale++) {
    const size = Math.min(40, Math.ceil(1.25 ** scale));
    const frames = size < 40 ? 1 : Math.ceil(1.5 ** (scale - 17));
    const load = { width: size * 16, height: size * 9, frames };
    // Twice, as the first draw of a program also compiles it.
    if (draw(program, load).time >= SAMPLE_MS && draw(program, load).time >= SAMPLE_MS) return load;
  }
}

/** The milliseconds of each fragment shader in each iteration, or the driver's `refusals`. They take turns at going first. */
window.timeShaders = ({ vertex, fragments }) => {
  const programs = fragments.map((fragment) => link(vertex, fragment));
  const refusals = programs.map((program) => (typeof program === 'string' ? program : undefined));
  if (refusals.some((refusal) => refusal !== undefined)) return { refusals };
  const load = calibrate(programs[1]);
  const [a, b] = programs.map((program) => draw(program, load).pixels);
  const times = programs.map(() => []);
  for (let iteration = 0; iteration < ITERATIONS; iteration++)
    for (const at of iteration % 2 ? [0, 1] : [1, 0]) times[at].push(draw(programs[at], load).time);
  const error = gl.getError();
  if (error !== gl.NO_ERROR) throw new Error(`GL reports error 0x${error.toString(16)}.`);
  const unlike = a.filter((level, at) => Math.abs(level - b[at]) > 2).length / a.length;
  return { times, unlike };
};
