import { cached } from '../../core/cached.ts';
import type { Namer } from '../../core/namer.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import { postOrder } from '../../ir/walk.ts';
import type { SourceNames } from '../write/source.ts';
import { eachExpression } from './traverse.ts';
import type { Routine } from './tree.ts';

/** Functions that ask for one name share it as overloads, as long as their parameters tell them apart. */
export function nameFunctions(
  functions: readonly FunctionBody[],
  globals: Namer,
  sources: SourceNames,
): Map<FunctionBody, string> {
  const shared = new Map<string, string>();
  const signatures = new Set<string>();
  const nameOf = ({ name, parameters, results, source, declared }: FunctionBody): string => {
    if (source) return sources.get(source.text)?.get(name) ?? name;
    if (declared !== undefined) return name;
    const signature = [name, ...[...parameters, ...results.slice(1)].map(({ type }) => type.name)].join();
    if (signatures.has(signature)) return globals.claim(name);
    signatures.add(signature);
    const issued = shared.get(name) ?? globals.claim(name);
    shared.set(name, issued);
    return issued;
  };
  return new Map(functions.map((callee) => [callee, nameOf(callee)]));
}

function calleesOf(routine: Routine | undefined): FunctionBody[] {
  const callees = new Set<FunctionBody>();
  eachExpression(
    routine?.body ?? [],
    (part) => part.kind === 'call' && typeof part.callee !== 'string' && callees.add(part.callee),
  );
  return [...callees];
}

/** The functions that `main` needs, each after those that it calls. The document's own keep their order where they can. */
export function inOrder(main: Routine, routines: ReadonlyMap<FunctionBody, Routine>): FunctionBody[] {
  const childrenOf = cached((callee: FunctionBody) => calleesOf(routines.get(callee)));
  const needed = postOrder(calleesOf(main), childrenOf);
  const declared = needed.filter((callee) => callee.declared !== undefined);
  return postOrder(
    [...declared.sort((a, b) => (a.declared ?? 0) - (b.declared ?? 0)), ...needed],
    childrenOf,
  );
}
