// Seeded fragment shaders with nested control flow, and the long shader that the benchmark imports.
import { seeded } from './random-blocks.ts';

const LOOPS = 3;

/**
 * Writes one program. It computes with small whole numbers, which every driver gets exactly, and each expression
 * has at most one side effect and reads nothing that this changes, so GLSL defines the result.
 */
class Writer {
  functions = [];
  names = 0;

  constructor(seed) {
    this.random = seeded(seed);
  }

  oneOf(...makers) {
    return this.random.pick(makers.filter(Boolean))();
  }

  place(scope) {
    const { pick } = this.random;
    return this.oneOf(
      () => pick(scope.writable),
      () => pick(scope.writable),
      () => `v.${pick([...'xyz'])}`,
      () => `${pick(['v', 'list', 'box.cells'])}[${this.index(scope)}]`,
      () => 'box.count',
    );
  }

  index(scope) {
    return this.oneOf(
      () => this.random.int(0, 2),
      () => `(${this.random.pick(scope.readable)} & 15) % 3`,
    );
  }

  number(scope, depth = 2) {
    const inner = () => this.number(scope, depth - 1);
    return this.oneOf(
      () => this.random.int(0, 9),
      () => this.random.pick(scope.readable),
      () => this.place(scope),
      depth > 0 && (() => `(${inner()} ${this.random.pick([...'+-*&|^'])} ${inner()})`),
      depth > 0 && (() => `(${this.test(scope, depth - 1)} ? ${inner()} : ${inner()})`),
      depth > 0 && (() => `${this.random.pick(['min', 'max'])}(${inner()}, ${inner()})`),
    );
  }

  test(scope, depth = 1) {
    const inner = () => this.test(scope, depth - 1);
    const compared = () =>
      `(${this.number(scope, depth)} + ${this.random.pick(['px', 'py'])} & 3) ${this.random.pick(['<', '>', '==', '!=', '<=', '>='])} ${this.random.int(1, 2)}`;
    return this.oneOf(
      compared,
      compared,
      depth > 0 && (() => `(${inner()} ${this.random.pick(['&&', '||', '^^'])} ${inner()})`),
      depth > 0 && (() => `!(${inner()})`),
    );
  }

  /** A call, whose arguments are locals and so cannot be what the function changes as a global. */
  call(scope) {
    const { name, directions } = this.random.pick(this.functions);
    const spare = [...new Set(scope.writable.filter((each) => !each.startsWith('g')))];
    const args = directions.map((direction) =>
      direction === 'in' ? this.random.pick(['px', 'py', '3']) : spare.pop(),
    );
    return `${name}(${args.join(', ')})`;
  }

  effect(scope) {
    return this.oneOf(
      () => `${this.random.pick(scope.writable)}${this.random.pick(['++', '--'])}`,
      () => `++${this.random.pick(scope.writable)}`,
      () => `(${this.random.pick(scope.writable)} = ${this.number(scope, 1)})`,
      this.functions.length > 0 && !scope.inLoop && (() => this.call(scope)),
    );
  }

  /** A number that a side effect gives a part of. */
  changing(scope) {
    return this.oneOf(
      () => this.effect(scope),
      () => `(${this.effect(scope)} * 3 + px)`,
      () => `min(py, ${this.effect(scope)})`,
      () => `(${this.test(scope, 0)} ? ${this.effect(scope)} : ${this.number(scope, 1)})`,
    );
  }

  condition(scope) {
    const acting = () => `(${this.effect(scope)} & 3) > 1`;
    return this.oneOf(
      () => this.test(scope),
      () => this.test(scope),
      acting,
      () => `${this.test(scope, 0)} ${this.random.pick(['&&', '||'])} ${acting()}`,
      () => `${this.test(scope, 0)} ? ${acting()} : ${this.test(scope, 0)}`,
    );
  }

  jump(scope) {
    return this.oneOf(
      scope.canBreak && (() => 'break;'),
      scope.canBreak && (() => 'break;'),
      scope.canContinue && (() => 'continue;'),
      () => (scope.isMain ? `{ ${this.output(scope)} return; }` : `return ${this.number(scope, 1)};`),
      !scope.isMain && (() => `return ${this.changing(scope)};`),
      () => `if ((px + ${this.number(scope, 1)} & 15) == py) discard;`,
    );
  }

  loop(scope, depth) {
    const i = `i${this.names++}`;
    const inside = {
      ...scope,
      readable: [...scope.readable, i],
      canBreak: true,
      canContinue: true,
      inSwitch: false,
      inLoop: scope.canContinue,
    };
    const body = this.block(inside, depth - 1);
    const bound = this.oneOf(
      () => this.random.int(0, LOOPS),
      () => `(${this.random.pick(scope.readable)} & 3)`,
    );
    return this.oneOf(
      () =>
        `for (int ${i} = ${this.random.int(-1, 1)}; ${i} ${this.random.pick(['<', '<='])} ${bound}; ${i}++) ${body}`,
      () =>
        `for (int ${i} = ${bound}; ${i} ${this.random.pick(['>', '>='])} 0; ${i} -= ${this.random.int(1, 2)}) ${body}`,
      () =>
        `for (int ${i} = 0; ${i} < ${LOOPS} && ${this.test(inside, 0)}; ${i}++, ${this.effect(scope)}) ${body}`,
      () => `{ int ${i} = 0; while (${i}++ < ${bound}) ${body} }`,
      () => `{ int ${i} = 0; do ${body} while (++${i} < ${bound}); }`,
      () =>
        `{ int ${i} = 0; for (;;) { if (${i} > 2) break; ${i}++; ${body} } ${this.place(scope)} += ${i}; }`,
    );
  }

  choice(scope, depth) {
    const labels = ['case 0:', 'case 1: case 4:', 'case 2:', 'default:'].filter(
      () => this.random.int(0, 3) > 0,
    );
    if (this.random.int(0, 1)) labels.reverse();
    // Mesa 22.3 loses a `continue` that has to leave two switches.
    const inside = {
      ...scope,
      canBreak: true,
      inSwitch: true,
      canContinue: scope.canContinue && !scope.inSwitch,
    };
    const arm = (label) =>
      `${label} ${this.block(inside, depth - 1)} ${this.random.pick(['break;', 'break;', ''])}`;
    return `switch ((px + ${this.number(scope, 1)} & 15) % 5) {\n${[...labels, 'case 3:'].map(arm).join('\n')}\n}`;
  }

  statement(scope, depth) {
    const { pick } = this.random;
    const block = () => this.block(scope, depth - 1);
    const assigned = () => `${this.place(scope)} ${pick(['=', '+=', '-=', '^='])} ${this.number(scope)};`;
    return this.oneOf(
      assigned,
      assigned,
      () => `${this.effect(scope)};`,
      () =>
        this.oneOf(
          () => `${pick(['v.y', 'box.count'])} ${pick(['=', '+='])} ${this.changing(scope)};`,
          () => `list[(${this.changing(scope)} & 15) % 3] ${pick(['=', '+='])} px;`,
        ),
      () =>
        `v.${pick(['xy', 'zx', 'yz'])} ${pick(['=', '+='])} ${pick(['v.yx', 'v.zz', `ivec2(${this.number(scope, 1)}, 1)`])};`,
      () => `if (${this.condition(scope)}) ${this.jump(scope)}`,
      depth > 0 && (() => `if (${this.condition(scope)}) ${block()}`),
      depth > 0 && (() => `if (${this.condition(scope)}) ${block()} else ${block()}`),
      depth > 0 && (() => this.loop(scope, depth)),
      depth > 0 && (() => this.loop(scope, depth)),
      depth > 0 && (() => this.choice(scope, depth)),
    );
  }

  block(scope, depth, length = this.random.int(1, 3)) {
    const hidden = this.random.pick(scope.writable.filter((name) => name.length === 1));
    const hiding =
      this.random.int(0, 4) === 0 ? [`int ${hidden} = ${this.random.pick(['px', 'py'])} + 1;`] : [];
    const statements = Array.from({ length }, () => this.statement(scope, depth));
    return `{\n${[...hiding, ...statements, ...(length < 4 && this.random.int(0, 7) === 0 ? [this.jump(scope)] : [])].join('\n')}\n}`;
  }

  output() {
    return 'color = vec4(ivec4(a + 3 * g0 + list[0], b + 3 * g1 + list[1] + box.count, v.x + 3 * v.y + 5 * v.z, list[2] + box.cells[0] + 3 * box.cells[1] + 5 * box.cells[2]) & 31) / 31.0;';
  }

  body(parameters, isMain, depth) {
    const writable = ['g0', 'g1', 'a', 'b', ...parameters];
    const scope = { writable, readable: [...writable, 'px', 'py'], isMain };
    const locals =
      'int a = px, b = py + 1; ivec3 v = ivec3(py, 2, px); int list[3] = int[3](1, px, 3); Box box = Box(py, list);';
    const first = this.oneOf(
      () => 'a + 3 * b',
      () => this.changing(scope),
    );
    const last = isMain ? this.output() : `return ${first} + v.x + list[1] + box.cells[2] + box.count;`;
    return `${locals}\n${this.block(scope, depth, 4)}\n${last}`;
  }

  function(depth) {
    const name = `f${this.names++}`;
    const directions = Array.from({ length: this.random.int(0, 2) }, () =>
      this.random.pick(['in', 'out', 'inout']),
    );
    const parameters = directions.map((_, at) => `p${at}`);
    const outs = parameters.filter((_, at) => directions[at] === 'out').map((each) => `${each} = py;`);
    const text = `int ${name}(${parameters.map((each, at) => `${directions[at]} int ${each}`).join(', ')}) {\n${outs.join(' ')}\n${this.body(parameters, false, depth)}\n}`;
    this.functions.push({ name, directions });
    return text;
  }
}

export function randomShader(seed, { functions = 2, depth = 2 } = {}) {
  const writer = new Writer(seed);
  return `#version 300 es
precision highp float;
precision highp int;
out vec4 color;
struct Box { int count; int cells[3]; };
int px, py, g0 = 1, g1 = 2;
${Array.from({ length: functions }, () => writer.function(depth)).join('\n')}
void main() {
px = int(gl_FragCoord.x) / 4; py = int(gl_FragCoord.y) / 4;
${writer.body([], true, depth + 1)}
}
`;
}

/** A Shadertoy shader of at least `lines` lines, all of which bear on the picture. */
export function longShader(lines = 500) {
  const layer = (at) => `vec3 layer${at}(vec2 p, vec3 below) {
    vec2 q = mat2(cos(${at}.0), -sin(${at}.0), sin(${at}.0), cos(${at}.0)) * p;
    float sum = 0.0, weight = 0.5;
    for (int i = 0; i < 3; i++) {
        sum += weight * sin(q.x * ${at + 2}.0 + iTime) * cos(q.y * 3.0 - float(i));
        if (sum > 0.7) break;
        q = q.yx * 1.7 + vec2(0.3, -0.2);
        weight *= 0.5;
    }
    float edge = length(p - vec2(sin(${at}.5), cos(${at}.25)) * 0.6) - 0.2 - 0.1 * sum;
    if (edge > 0.3) return below;
    vec3 tint = 0.5 + 0.5 * cos(vec3(0.0, 2.0, 4.0) + ${at}.0 + sum);
    tint.rg *= edge < 0.0 ? 1.0 : 1.0 - edge * 3.0;
    return mix(below, tint, 1.0 - smoothstep(0.0, 0.3, edge));
}
`;
  const layers = Array.from({ length: Math.ceil(lines / 16) }, (_, at) => at);
  return `${layers.map(layer).join('')}void mainImage(out vec4 fragColor, in vec2 fragCoord) {
    vec2 p = (2.0 * fragCoord - iResolution.xy) / iResolution.y;
    vec3 color = vec3(0.1);
${layers.map((at) => `    color = layer${at}(p, color);`).join('\n')}
    fragColor = vec4(color, 1.0);
}
`;
}
