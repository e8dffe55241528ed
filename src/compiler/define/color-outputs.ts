import { quote } from '../../core/diagnostics.ts';
import { nameProblem } from '../../core/names.ts';
import { aType, isScalarOrVector, type ScalarOrVector } from '../../core/types.ts';
import { isRecord } from '../../core/values.ts';
import { portList, type ParamSpec } from './params.ts';
import { NodeProblem } from './problem.ts';

/** An `out` variable of the fragment stage, and the input of the Fragment Output that feeds it. */
export interface ColorOutput {
  readonly name: string;
  readonly type: ScalarOrVector;
  readonly location: number;
  readonly port: string;
}

/** OpenGL 3.3 guarantees this many draw buffers. */
const LOCATIONS = 8;
const OWN_PORTS = ['vertex', 'color', 'discard', 'depth'];

/** The input for an output after the first, which has its name unless the node has such an input already. */
export function outputPort(name: string): string {
  return OWN_PORTS.includes(name) ? `${name}__out` : name;
}

/** A list of ports, each of which may also have a `location`. One that has none follows the one before it. */
export function colorOutputs(help: string): ParamSpec<readonly ColorOutput[]> {
  const list = portList([], { help });
  const refuse = (message: string): never => {
    throw new NodeProblem(message, { code: 'invalid-param' });
  };
  return {
    ...list,
    read(stored, param, declarations) {
      const outputs: ColorOutput[] = [];
      for (const [at, { name, type }] of list.read(stored, param, declarations).entries()) {
        const entry: unknown = Array.isArray(stored) && stored[at];
        const location =
          (isRecord(entry) ? entry.location : undefined) ?? (outputs.at(-1)?.location ?? -1) + 1;
        const problem = nameProblem(name);
        if (problem) refuse(problem);
        if (!isScalarOrVector(type) || type.scalar === 'bool')
          return refuse(`The output ${quote(name)} cannot be ${aType(type)}.`);
        if (
          typeof location !== 'number' ||
          !Number.isInteger(location) ||
          location < 0 ||
          location >= LOCATIONS
        )
          return refuse(
            `The location of ${quote(name)} must be a whole number below the limit of ${LOCATIONS}.`,
          );
        if (outputs.some((each) => each.location === location))
          refuse(`Two outputs are at location ${location}.`);
        outputs.push({ name, type, location, port: at === 0 ? 'color' : outputPort(name) });
      }
      return outputs;
    },
  };
}

/** Whether a setting was read by `colorOutputs`. */
export function isColorOutputs(param: unknown): param is readonly ColorOutput[] {
  return Array.isArray(param) && param.every((each) => isRecord(each) && 'port' in each);
}
