import { DESKTOP, NOWHERE } from '../../core/dialect.ts';
import type { Requirement, Routine, Unit } from '../syntax/tree.ts';
import { VOID } from '../syntax/typing.ts';
import type { Token } from '../tokens.ts';
import { walk } from './walk.ts';

interface Call {
  readonly callee: Routine;
  readonly token: Token;
}

/** What drivers find only once they have all functions: recursion, and a missing body or `return`. */
export function callRequirements({ routines }: Unit, entry: Routine): Requirement[] {
  const found: Requirement[] = [];
  const callsOf = ({ name, token, returns, definition }: Routine): Call[] => {
    const calls: Call[] = [];
    let lacksReturn = definition !== undefined && returns !== VOID;
    walk(definition?.body ?? [], (code) => {
      if (code.kind === 'call') calls.push(code);
      lacksReturn &&= code.kind !== 'return';
      return true;
    });
    if (lacksReturn)
      found.push({
        token,
        feature: `function like ${name}(), which has a type but no return`,
        availability: NOWHERE,
      });
    return calls.reverse();
  };

  const states = new Map<Routine, 'open' | 'done'>();
  for (const root of [entry, ...routines]) {
    if (states.has(root)) continue;
    states.set(root, 'open');
    for (let path = [{ routine: root, calls: callsOf(root) }], top; (top = path.at(-1));) {
      const call = top.calls.pop();
      if (!call) {
        states.set(top.routine, 'done');
        path.pop();
        continue;
      }
      const { callee, token } = call;
      // Desktop drivers drop the functions that are never called before they look for bodies.
      const availability = root === entry ? NOWHERE : DESKTOP;
      if (!callee.definition)
        found.push({
          token,
          feature: `call of a function with no body, as ${callee.name}() is`,
          availability,
        });
      if (states.get(callee) === 'open')
        found.push({ token, feature: `recursion, and ${callee.name}() calls itself`, availability: NOWHERE });
      if (states.has(callee)) continue;
      states.set(callee, 'open');
      path.push({ routine: callee, calls: callsOf(callee) });
    }
  }
  return found;
}
