// What a driver needs around a shader that is not a whole program.
import { basicType } from '../../../src/core/types.ts';

const SHADERTOY = `uniform vec3 iResolution, iChannelResolution[4];
uniform float iTime, iTimeDelta, iFrameRate, iChannelTime[4], iSampleRate;
uniform int iFrame;
uniform vec4 iMouse, iDate;
`;

export const versionOf = (text) => /^\s*#\s*version\s+(\d+( es)?)/m.exec(text)?.[1];

/** Mesa would compute `mediump` and `lowp` in 16 bits, which desktop drivers and the exports do not. */
function precise(text) {
  const types = ['float', 'int', 'sampler2D', 'samplerCube']
    .map((type) => `precision highp ${type};`)
    .join(' ');
  const raised = text.replace(/\b(mediump|lowp)\b/g, 'highp');
  if (!/^100$|es$/.test(versionOf(text))) return raised;
  const last = [...raised.matchAll(/^[ \t]*#\s*(version|extension)\b.*\n(\s*#\s*endif.*\n)?/gm)].at(-1);
  return `${raised.slice(0, last.index + last[0].length)}${types}\n${raised.slice(last.index + last[0].length)}`;
}

/** The text as a driver takes it. `version` is for one that gives none. */
export function completed(written, layout, version) {
  const text = written.replace(/^\uFEFF/, '');
  if (versionOf(text)) return precise(text);
  if (/\bvoid\s+main\s*\(/.test(text)) return precise(`#version ${version}\n${text}`);
  const channels = layout.programs[0].samplers.filter(({ name }) => /^iChannel\d$/.test(name));
  return precise(`#version ${version === '100' ? '300 es' : '330'}
${SHADERTOY}${channels.map(({ name, type }) => `uniform highp ${type} ${name};\n`).join('')}
out vec4 fragColor;
${text}
void main() { fragColor = vec4(0.0); mainImage(fragColor, gl_FragCoord.xy); }
`);
}

export const CORNERS = { name: 'hostCorner', components: 2, numbers: [0, 0, 2, 0, 0, 2] };

/** A host's own vertex shader for a lone fragment shader: it covers the picture, and gives each varying a gradient. */
export function hostVertexShader(version, interfaceBlocks) {
  const number = Number.parseInt(version, 10);
  const [input, output] = number < 130 ? ['attribute', 'varying'] : ['in', 'out'];
  const statements = [];
  const declarations = interfaceBlocks.map(({ name: block, plain, fragmentInstance, members }) => {
    const isPlain = plain || members.some(({ varying }) => varying);
    const lines = members.map(({ name, varying = name, type, dimensions, interpolation, location }) => {
      const { scalar, kind } = basicType(type);
      const gradient = 'vec4(hostCorner, 0.9 - 0.6 * hostCorner.x * hostCorner.y, 1.0)';
      const value =
        kind === 'matrix' ? `${type}(0.5 + hostCorner.x)` : `${type}(${scalar === 'float' ? gradient : '1'})`;
      const target = isPlain ? varying : fragmentInstance ? `host${block}.${name}` : name;
      for (let at = 0; at < (dimensions?.[0] ?? 1); at++)
        statements.push(`${target}${dimensions ? `[${at}]` : ''} = ${value};`);
      const placed = location !== undefined && number >= 410 ? `layout(location = ${location}) ` : '';
      const qualifier = interpolation === 'smooth' ? '' : `${interpolation} `;
      return `${placed}${qualifier}${isPlain ? output : ''} ${type} ${isPlain ? varying : name}${dimensions ? `[${dimensions}]` : ''};`;
    });
    return isPlain
      ? lines.join('\n')
      : `out ${block} {\n${lines.join('\n')}\n} ${fragmentInstance ? `host${block}` : ''};`;
  });
  return `#version ${version}
${input} vec2 hostCorner;
${declarations.join('\n')}
void main() {
${statements.join('\n')}
gl_Position = vec4(hostCorner * 2.0 - 1.0, 0.0, 1.0);
}
`;
}
