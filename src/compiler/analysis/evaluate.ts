import { error, isError, listOf, quote, warning, type Diagnostic } from '../../core/diagnostics.ts';
import { NONE } from '../../core/lists.ts';
import { didYouMean } from '../../core/suggest.ts';
import { own } from '../../core/values.ts';
import type { NodeEntry } from '../../document/schema.ts';
import { copyOf, OperandError, type Expr } from '../../ir/expr.ts';
import { AT_TOP, type Signature } from '../define/inner.ts';
import type { NodeContext, NodeDefinition, Ports } from '../define/node.ts';
import { NodeProblem } from '../define/problem.ts';
import { Context } from './context.ts';
import type { Declarations } from './declared.ts';
import { Draft, NO_PORTS, type NodeInfo, type PortValues } from './info.ts';
import { inletsOf } from './inlets.ts';
import { resolveInputs } from './inputs.ts';

/** For one node, which can have thousands of ports to compare with. */
const MOST_SUGGESTIONS = 8;

function portsOf(ports: NodeDefinition['inputs'], context: NodeContext): Ports {
  return typeof ports === 'function' ? ports(context) : (ports ?? NO_PORTS);
}

function isStarved({ inlets, surroundings: { bodies } }: NodeInfo): boolean {
  for (const { value } of inlets) if (!value) return true;
  return bodies.size > 0 && [...bodies.values()].includes(null);
}

function strayKeys(info: NodeInfo, definition: NodeDefinition, found: Diagnostic[]): void {
  const { id: node, entry, caption, inputSpecs: inputs } = info;
  let unwired: Ports | undefined;
  let names: string[] | undefined;
  for (const port in entry.inputs) {
    if (Object.hasOwn(inputs, port)) continue;
    // A value waits unused while a wire's type hides its port.
    unwired ??= portsOf(definition.inputs, new Context({ ...info, inlets: NONE }));
    if (typeof entry.inputs[port] !== 'string' && Object.hasOwn(unwired, port)) continue;
    names ??= Object.keys(inputs);
    const hint =
      (found.length < MOST_SUGGESTIONS ? didYouMean(port, names) : undefined) ??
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

/** Reads a node's settings, and notes the declaration that one of them names. Those before a faulty one are kept. */
function readParams(node: Draft, definition: NodeDefinition, declarations: Declarations): void {
  if (!definition.params) return;
  const params: Record<string, unknown> = (node.params = {});
  let declaration: NodeInfo['declaration'];
  for (const [name, spec] of Object.entries(definition.params)) {
    const stored = own(node.entry.params, name) ?? spec.default;
    params[name] = spec.read(stored, name, declarations);
    if (spec.kind === 'declaration') declaration = { kind: spec.of, name: String(stored) };
  }
  node.declaration = declaration;
}

/** The signature of the graphs that a node holds. Null if its settings have a problem, which `evaluate` reports. */
export function signatureOf(
  { id, entry, definition }: NodeInfo,
  declarations: Declarations,
): Signature | null {
  if (!definition?.inner) return null;
  const alone = new Draft(id, entry);
  try {
    readParams(alone, definition, declarations);
    return definition.inner.signature(new Context(alone));
  } catch (thrown) {
    if (thrown instanceof NodeProblem) return null;
    throw thrown;
  }
}

/** The errors of the declaration that a node is a view of. Throws if it is one that no graph can use. */
function declaredErrors({ declaration }: NodeInfo, { lists }: Declarations): readonly Diagnostic[] {
  const declared = declaration && lists[declaration.kind].get(declaration.name);
  if (!declared?.layoutOnly) return declared?.errors ?? NONE;
  throw new NodeProblem(`${declared.name} is layout-only, because ${declared.layoutOnly}.`, {
    code: 'layout-only',
  });
}

function report(thrown: unknown, { id, caption, surroundings }: NodeInfo, found: Diagnostic[]): void {
  if (thrown instanceof OperandError) {
    const message = `${caption} cannot take these inputs. ${thrown.message}`;
    return void found.push(error('type-mismatch', message, { node: id }));
  }
  if (!(thrown instanceof NodeProblem)) throw thrown;
  const { code, message, port, line, hint } = thrown;
  // The owner of a graph that has no signature says why.
  if (surroundings.graph === null && code === 'misplaced') return;
  const place = {
    node: id,
    ...(port !== undefined && { port }),
    ...(line !== undefined && { codeLine: line }),
  };
  found.push(error(code, message, place, hint));
}

/**
 * A labelled node that only passes a wire's value on gives a copy, which gets a variable of that name. So does an
 * author's named number, which the nodes that it feeds would otherwise work into their own results.
 */
function withCopies({ entry, inlets }: NodeInfo, results: PortValues): PortValues {
  if (!entry.label?.trim()) return results;
  const [only, other] = Object.entries(results);
  if (!only || other || only[1].type.kind === 'opaque') return results;
  const [port, value] = only;
  const isNumber = entry.statement !== undefined && inlets.length === 0 && value.constant;
  return isNumber || inlets.some((inlet) => inlet.value === value) ? { [port]: copyOf(value) } : results;
}

/** Runs a node's definition on the values of its inlets, which gives it its caption, its ports and its own problems. */
export function evaluate(node: Draft, definition: NodeDefinition, declarations: Declarations): void {
  const found: Diagnostic[] = [];
  const context = new Context(node);
  if (typeof definition.inputs === 'object') node.inputSpecs = definition.inputs;
  if (typeof definition.outputs === 'object') node.outputSpecs = definition.outputs;
  node.stage = definition.stage;
  node.caption = definition.title;

  try {
    readParams(node, definition, declarations);
    if (definition.needsFragmentStage?.(context)) node.stage = 'fragment';
    node.caption = definition.caption?.(context) ?? node.caption;
    node.inputSpecs = portsOf(definition.inputs, context);
    node.outputSpecs = portsOf(definition.outputs, context);
    strayKeys(node, definition, found);
    const errors = declaredErrors(node, declarations);
    for (const problem of errors) found.push(problem);
    if (definition.topOnly && node.surroundings.graph !== undefined) {
      throw new NodeProblem(`${definition.title} cannot stand inside a function, a loop or a branch.`, {
        code: 'misplaced',
        hint: 'Pass the value through the inputs or outputs.',
      });
    }

    if (errors.length === 0 && !isStarved(node)) {
      node.values = resolveInputs(node);
      node.results = withCopies(node, definition.build(node.values, context));
    }
  } catch (thrown) {
    report(thrown, node, found);
  }

  node.diagnostics = found.length > 0 ? found : NONE;
  node.failed = !node.results || found.some(isError);
}

/** The node as it would be with just these values on its wires. This is how a wire is tried before it is made. */
export function evaluateWith(
  { id, entry, surroundings }: { id: string; entry: NodeEntry } & Partial<Pick<NodeInfo, 'surroundings'>>,
  wires: ReadonlyMap<string, Expr>,
  declarations: Declarations,
): NodeInfo {
  const marks = [...wires.keys()].map((port) => [port, ''] as const);
  const node = new Draft(id, { ...entry, inputs: { ...entry.inputs, ...Object.fromEntries(marks) } });
  node.inlets = inletsOf(node.entry).filter(({ port }) => wires.has(port));
  for (const inlet of node.inlets) inlet.value = wires.get(inlet.port) ?? null;
  node.surroundings = surroundings ?? AT_TOP;
  if (node.definition) evaluate(node, node.definition, declarations);
  return node;
}
