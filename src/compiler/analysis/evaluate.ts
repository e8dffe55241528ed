import { AT_TOP, type Signature, type Surroundings } from '../define/inner.ts';
import {
  error,
  listOf,
  quote,
  warning,
  type DeclarationRef,
  type Diagnostic,
} from '../../core/diagnostics.ts';
import { NONE } from '../../core/lists.ts';
import { didYouMean } from '../../core/suggest.ts';
import type { GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import type { NodeEntry } from '../../document/schema.ts';
import { OperandError, type Expr, type Stage } from '../../ir/expr.ts';
import type { NodeContext, NodeDefinition, Ports } from '../define/node.ts';
import type { PortSpec } from '../define/ports.ts';
import { NodeProblem } from '../define/problem.ts';
import type { Declarations } from './declared.ts';
import { resolveInputs, type Given } from './inputs.ts';

export interface PortInfo {
  readonly name: string;
  readonly spec: PortSpec;
  /** Undefined on a generic port of a node that failed. */
  readonly type: GlslType | undefined;
  readonly value: Expr | undefined;
}

/** One node worked out from the values on its wires. */
export interface Evaluation {
  /** What stands in the header when the node has no label. */
  readonly caption: string;
  readonly params: NodeContext['params'];
  /** The declaration that the node is a view of. */
  readonly declaration: DeclarationRef | undefined;
  /** The only stage in which its own outputs exist. */
  readonly stage: Stage | undefined;
  readonly inputs: readonly PortInfo[];
  readonly outputs: readonly PortInfo[];
  readonly diagnostics: readonly Diagnostic[];
  /** It has no outputs to give, through its own fault or one before it. */
  readonly failed: boolean;
}

/** The value on each wired input; null where the wire's source has none to give. */
export type WiredValues = ReadonlyMap<string, Expr | null>;

const NO_PORTS: Ports = {};
const NO_PARAMS = {};

function portsOf(ports: NodeDefinition['inputs'], context: NodeContext): Ports {
  return typeof ports === 'function' ? ports(context) : (ports ?? NO_PORTS);
}

type PortList = readonly Pick<PortInfo, 'name' | 'spec'>[];

const portLists = new WeakMap<Ports, PortList>();

function listed(ports: Ports): PortList {
  const known = portLists.get(ports);
  if (known) return known;
  const list = Object.entries(ports).map(([name, spec]) => ({ name, spec }));
  portLists.set(ports, list);
  return list;
}

function portInfos(ports: Ports, values: Readonly<Record<string, Expr>> | undefined): PortInfo[] {
  const list = listed(ports);
  const infos = new Array<PortInfo>(list.length);
  let at = 0;
  for (const { name, spec } of list) {
    const value = own(values, name);
    infos[at++] = { name, spec, value, type: value?.type ?? spec.type };
  }
  return infos;
}

function givenTo(inputs: Ports, entry: NodeEntry, wires: WiredValues): Given[] {
  const list = listed(inputs);
  const given = new Array<Given>(list.length);
  let at = 0;
  for (const { name, spec } of list) {
    const stored = own(entry.inputs, name);
    const literal = typeof stored === 'string' ? undefined : stored;
    given[at++] = { name, spec, wire: wires.get(name) ?? undefined, literal };
  }
  return given;
}

function isStarved(wires: WiredValues, { bodies }: Surroundings): boolean {
  for (const value of wires.values()) if (value === null) return true;
  return bodies.size > 0 && [...bodies.values()].includes(null);
}

function strayKeys(
  definition: NodeDefinition,
  entry: NodeEntry,
  inputs: Ports,
  context: NodeContext,
  caption: string,
  found: Diagnostic[],
): void {
  const node = context.id;
  for (const port in entry.inputs) {
    if (Object.hasOwn(inputs, port)) continue;
    // A value waits unused while a wire's type hides its port.
    if (
      typeof entry.inputs[port] !== 'string' &&
      Object.hasOwn(portsOf(definition.inputs, { ...context, wired: () => undefined }), port)
    )
      continue;
    const names = Object.keys(inputs);
    const hint =
      didYouMean(port, names) ??
      (names.length > 0 ? `It has ${listOf(names.slice(0, 12), 'and')}.` : 'It has no inputs.');
    found.push(error('unknown-port', `${caption} has no input ${quote(port)}.`, { node, port }, hint));
  }
  for (const name in entry.params) {
    if (own(definition.params, name)) continue;
    const hint = didYouMean(name, Object.keys(definition.params ?? {}));
    found.push(
      warning(
        'unknown-param',
        `${caption} has no setting ${quote(name)}, so it is kept but not used.`,
        { node },
        hint,
      ),
    );
  }
}

const NO_BODY: NodeContext['body'] = (part) => {
  throw new TypeError(`The node has no sound graph ${part}.`);
};

function contextFor(
  id: string,
  params: NodeContext['params'],
  wires: WiredValues,
  { graph, bodies }: Surroundings,
): NodeContext {
  const body: NodeContext['body'] = bodies.size > 0 ? (part) => bodies.get(part) ?? NO_BODY(part) : NO_BODY;
  return { id, params, wired: (input) => wires.get(input)?.type, graph: graph ?? undefined, body };
}

/** Fills `params` from a node's settings, and gives the declaration that one of them names. */
function readParams(
  entry: NodeEntry,
  definition: NodeDefinition,
  declarations: Declarations,
  params: Record<string, unknown>,
): DeclarationRef | undefined {
  let declaration: DeclarationRef | undefined;
  if (!definition.params) return declaration;
  for (const [name, spec] of Object.entries(definition.params)) {
    const stored = own(entry.params, name) ?? spec.default;
    params[name] = spec.read(stored, name, declarations);
    if (spec.kind === 'declaration') declaration = { kind: spec.of, name: String(stored) };
  }
  return declaration;
}

/** The signature of the graphs that a node holds. Null if its settings have a problem, which `evaluate` reports. */
export function signatureOf(
  id: string,
  entry: NodeEntry,
  definition: NodeDefinition,
  declarations: Declarations,
): Signature | null {
  const params = {};
  try {
    readParams(entry, definition, declarations, params);
    return definition.inner?.signature(contextFor(id, params, new Map(), AT_TOP)) ?? null;
  } catch (thrown) {
    if (thrown instanceof NodeProblem) return null;
    throw thrown;
  }
}

/** Runs a node's definition. It looks at nothing but its arguments, so it also serves to try a wire before it is made. */
export function evaluate(
  id: string,
  entry: NodeEntry,
  definition: NodeDefinition,
  wires: WiredValues,
  declarations: Declarations,
  surroundings = AT_TOP,
): Evaluation {
  const diagnostics: Diagnostic[] = [];
  const params: Record<string, unknown> = {};
  const context = contextFor(id, params, wires, surroundings);
  let { stage } = definition;
  let caption = definition.title;
  let declaration: DeclarationRef | undefined;
  let inputs = typeof definition.inputs === 'object' ? definition.inputs : NO_PORTS;
  let outputs = typeof definition.outputs === 'object' ? definition.outputs : NO_PORTS;
  let values: Readonly<Record<string, Expr>> | undefined;
  let results: Readonly<Record<string, Expr>> | undefined;

  try {
    declaration = readParams(entry, definition, declarations, params);
    if (definition.needsFragmentStage?.(context)) stage = 'fragment';
    caption = definition.caption?.(context) ?? caption;
    inputs = portsOf(definition.inputs, context);
    outputs = portsOf(definition.outputs, context);
    strayKeys(definition, entry, inputs, context, caption, diagnostics);

    const declared = declaration && declarations.lists[declaration.kind].get(declaration.name);
    if (declared?.layoutOnly)
      throw new NodeProblem(`${declared.name} is layout-only, because ${declared.layoutOnly}.`, {
        code: 'layout-only',
      });
    if (declared) for (const problem of declared.errors) diagnostics.push(problem);
    if (definition.topOnly && surroundings.graph !== undefined) {
      throw new NodeProblem(`${definition.title} cannot stand inside a function, a loop or a branch.`, {
        code: 'misplaced',
        hint: 'Pass the value through the inputs or outputs.',
      });
    }

    if (!declared?.errors.length && !isStarved(wires, surroundings)) {
      values = resolveInputs(caption, givenTo(inputs, entry, wires));
      results = definition.build(values, context);
    }
  } catch (thrown) {
    if (thrown instanceof NodeProblem) {
      // The owner of a graph that has no signature says why.
      if (surroundings.graph !== null || thrown.code !== 'misplaced')
        diagnostics.push(
          error(
            thrown.code,
            thrown.message,
            {
              node: id,
              ...(thrown.port !== undefined && { port: thrown.port }),
              ...(thrown.line !== undefined && { codeLine: thrown.line }),
            },
            thrown.hint,
          ),
        );
    } else if (thrown instanceof OperandError) {
      diagnostics.push(
        error('type-mismatch', `${caption} cannot take these inputs. ${thrown.message}`, { node: id }),
      );
    } else {
      throw thrown;
    }
  }

  const made = portInfos(outputs, results);
  return {
    caption,
    params: definition.params ? params : NO_PARAMS,
    declaration,
    stage,
    inputs: portInfos(inputs, values),
    // A typed-in value can have fewer parts than the ports allow for, as a vec2 in Split has.
    outputs: results && made.some(({ value }) => !value) ? made.filter(({ value }) => value) : made,
    diagnostics: diagnostics.length > 0 ? diagnostics : NONE,
    failed: !results || diagnostics.some(({ severity }) => severity === 'error'),
  };
}
