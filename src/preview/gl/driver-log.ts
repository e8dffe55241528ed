import type { Program, Shader } from '../../compiler/compilation.ts';
import { error, type Diagnostic, type Place } from '../../core/diagnostics.ts';

/** What the driver said of a program that it refused. */
export interface DriverLogs {
  readonly vertex: string;
  readonly fragment: string;
  readonly link: string;
}

/** WebGL fixes no form for logs, but every browser compiles with ANGLE, which writes `ERROR: 0:LINE: …`. */
const ERROR_LINE = /^ERROR: (?:-?\d+:(-?\d+|\?) ?: )?(.*)$/gm;
const MOST_ERRORS = 8;

const tidy = (log: string): string => log.replace(/[\s\0]+/g, ' ').trim();

function placeOf({ lines }: Shader, lineNumber: number, program: Program): Place {
  const { nodes, declaration, codeLine } = lines[lineNumber - 1] ?? {};
  return declaration ? { declaration } : { node: nodes?.[0] ?? program.node, ...(codeLine && { codeLine }) };
}

/** The driver's complaints, each on the node or declaration whose line it names. */
export function driverDiagnostics(program: Program, logs: DriverLogs): Diagnostic[] {
  const found = (['vertex', 'fragment'] as const).flatMap((stage) =>
    [...logs[stage].matchAll(ERROR_LINE)].slice(0, MOST_ERRORS).map(([, line, text = '']) => {
      const { text: written, codeLine } = program[stage].lines[Number(line) - 1] ?? {};
      const source = written?.trim();
      if (codeLine)
        return error(
          'driver-error',
          `Line ${codeLine}: ${tidy(text)}`,
          placeOf(program[stage], Number(line), program),
        );
      return error(
        'driver-error',
        `The driver refused the ${stage} shader of ${program.name}: ${tidy(text)}`,
        placeOf(program[stage], Number(line), program),
        source &&
          `(Line ${line} of the WebGL2 code: ${source.length > 120 ? `${source.slice(0, 119)}…` : source})`,
      );
    }),
  );
  if (found.length > 0) return found;
  const reason = tidy(`${logs.vertex} ${logs.fragment} ${logs.link}`) || 'it gave no reason.';
  return [
    error('driver-error', `The driver could not link ${program.name}: ${reason}`, { node: program.node }),
  ];
}
