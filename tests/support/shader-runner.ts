import { chromium } from 'playwright';
import { launchOptions } from '../../scripts/chromium.js';

/** Runs in the page, so it can use nothing from this file. */
function install() {
  const SIDE = 4;
  const gl = document.createElement('canvas').getContext('webgl2');
  if (!gl?.getExtension('EXT_color_buffer_float')) throw new Error('There is no WebGL2 with float targets.');
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  for (const [format, attachment] of [
    [gl.RGBA32F, gl.COLOR_ATTACHMENT0],
    [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT],
  ]) {
    const storage = gl.createRenderbuffer();
    gl.bindRenderbuffer(gl.RENDERBUFFER, storage);
    gl.renderbufferStorage(gl.RENDERBUFFER, format, SIDE, SIDE);
    gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, storage);
  }
  gl.viewport(0, 0, SIDE, SIDE);

  // Level 1 is a grey of its own, which tells the levels apart exactly.
  const levels = [
    [1, 0, 0, 1, 0, 1, 0, 1, 0, 0, 1, 1, 1, 1, 1, 1],
    [0.5, 0.5, 0.5, 1],
  ];
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  for (const [level, texels] of levels.entries())
    gl.texImage2D(
      gl.TEXTURE_2D,
      level,
      gl.RGBA16F,
      2 >> level,
      2 >> level,
      0,
      gl.RGBA,
      gl.FLOAT,
      new Float32Array(texels),
    );
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_NEAREST);

  function withProgram({ vertex, fragment }, use) {
    const program = gl.createProgram();
    const shaders = [
      [gl.VERTEX_SHADER, vertex],
      [gl.FRAGMENT_SHADER, fragment],
    ].map(([type, text]) => {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, text);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return shader;
    });
    gl.linkProgram(program);
    const logs = () => [
      ...shaders.map((shader) => gl.getShaderInfoLog(shader)),
      gl.getProgramInfoLog(program),
    ];
    const result = gl.getProgramParameter(program, gl.LINK_STATUS)
      ? { error: '', ...use?.(program) }
      : {
          error: gl.isContextLost()
            ? 'The context was lost, here or by a program before.'
            : logs()
                .join('\n')
                .replace(/^WARNING.*\n/gm, ''),
        };
    for (const shader of shaders) gl.deleteShader(shader);
    gl.deleteProgram(program);
    return result;
  }

  const setters = new Map();
  for (const [kind, suffix] of Object.entries({ FLOAT: 'fv', INT: 'iv', UNSIGNED_INT: 'uiv', BOOL: 'iv' })) {
    for (const size of [1, 2, 3, 4])
      setters.set(gl[size > 1 ? `${kind}_VEC${size}` : kind], (at, data) =>
        gl[`uniform${size}${suffix}`](at, data),
      );
  }
  for (const shape of ['2', '3', '4', '2x3', '2x4', '3x2', '3x4', '4x2', '4x3'])
    setters.set(gl[`FLOAT_MAT${shape}`], (at, data) => gl[`uniformMatrix${shape}fv`](at, false, data));

  function setUniforms(program, values) {
    for (let at = 0; at < gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS); at++) {
      const { name, type } = gl.getActiveUniform(program, at);
      const value = name
        .replace(/\[0\]$/, '')
        .match(/\w+/g)
        .reduce((inner, key) => inner?.[key], values);
      if (value !== undefined)
        setters.get(type)(gl.getUniformLocation(program, name), [value].flat(2).map(Number));
    }
  }

  function upload(target, data) {
    const buffer = gl.createBuffer();
    gl.bindBuffer(target, buffer);
    gl.bufferData(target, data, gl.STATIC_DRAW);
    return buffer;
  }

  function draw(program, job) {
    const {
      uniforms = {},
      picks = 1,
      mode = 'TRIANGLES',
      count = 3,
      instances = 1,
      depthRange = [0, 1],
    } = job;
    gl.useProgram(program);
    gl.bindVertexArray(gl.createVertexArray());
    setUniforms(program, uniforms);
    if (job.blockFloats)
      gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, upload(gl.UNIFORM_BUFFER, new Float32Array(job.blockFloats)));
    if (job.indices) upload(gl.ELEMENT_ARRAY_BUFFER, new Uint16Array(job.indices));
    if (job.attribute) {
      const { location, values, integer } = job.attribute;
      upload(gl.ARRAY_BUFFER, (integer ? Int32Array : Float32Array).from([...values, ...values, ...values]));
      gl.enableVertexAttribArray(location);
      if (integer) gl.vertexAttribIPointer(location, values.length, gl.INT, 0, 0);
      else gl.vertexAttribPointer(location, values.length, gl.FLOAT, false, 0, 0);
    }
    gl.depthRange(...depthRange);
    gl[job.depth === undefined ? 'disable' : 'enable'](gl.DEPTH_TEST);
    const side = job.whole ? SIDE : 1;
    const pixels = Array.from({ length: picks }, (_, pick) => {
      gl.uniform1i(gl.getUniformLocation(program, 'pick'), pick);
      gl.clearBufferfv(gl.COLOR, 0, job.background ?? [NaN, NaN, NaN, NaN]);
      gl.clearBufferfv(gl.DEPTH, 0, [job.depth ?? 1]);
      if (job.indices) gl.drawElements(gl[mode], job.indices.length, gl.UNSIGNED_SHORT, 0);
      else gl.drawArraysInstanced(gl[mode], 0, count, instances);
      const read = new Float32Array(4 * side * side);
      gl.readPixels(0, 0, side, side, gl.RGBA, gl.FLOAT, read);
      return [...read];
    });
    const problem = gl.getError();
    return {
      floats: pixels.flat(),
      ...(problem && { error: `GL reports error 0x${problem.toString(16)}.` }),
    };
  }

  window.link = (programs) => programs.map((program) => withProgram(program).error);
  window.draw = (job) => withProgram(job, (program) => draw(program, job));
}

/**
 * WebGL2 with a float picture of 4 by 4 pixels and a 2 by 2 texture on unit 0.
 * - `link` gives the errors of each `{ vertex, fragment }`, an empty string for one that links.
 * - `draw` draws once for each value of the uniform `pick`, and gives the floats of the bottom left pixel each time.
 */
export async function launchRunner() {
  const browser = await chromium.launch(launchOptions());
  const page = await browser.newPage();
  await page.evaluate(install);
  const send = (name, data) =>
    page.evaluate(([method, text]) => window[method](JSON.parse(text)), [name, JSON.stringify(data)]);
  return {
    link: (programs) => send('link', programs),
    async draw(job) {
      const { error, floats } = await send('draw', job);
      if (error) throw new Error(`${error}\n${job.vertex}\n${job.fragment}`);
      return floats;
    },
    close: () => browser.close(),
  };
}
