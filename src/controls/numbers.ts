import type { ScalarKind } from '../core/types.ts';
import { scalarNeed } from '../core/values.ts';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

function plainNumber(text: string): number {
  if (/^0x[\da-f]+u?$/i.test(text)) return Number(text.replace(/u$/i, ''));
  const named = /^([-+]?)(pi|tau)$/i.exec(text);
  if (named) return (named[1] === '-' ? -1 : 1) * (named[2]?.toLowerCase() === 'pi' ? Math.PI : 2 * Math.PI);
  // GLSL and C put f or u after a number, and much of the world writes a decimal comma.
  const digits = text.replace(/(?<=[\d.])[fu]$/i, '').replace(',', '.');
  return NUMBER.test(digits) ? Number(digits) : NaN;
}

/** What a user typed into a number field, or why it is no number of this kind. An empty field is never 0. */
export function parseNumber(typed: string, scalar: ScalarKind): { value: number } | { problem: string } {
  // NFKC turns full-width digits into plain ones. The minus sign is what a web page often has.
  const text = typed.normalize('NFKC').replaceAll('−', '-').trim();
  const [first = NaN, divisor = 1, ...rest] = text.split(/\s*[/⁄]\s*/).map(plainNumber);
  const value = rest.length > 0 ? NaN : first / divisor;
  const need = scalarNeed(scalar, value);
  if (!need) return { value: value || 0 };
  return {
    problem: Number.isNaN(value) ? 'Type a number, such as 0.5, 1e-3 or 1/3.' : `This takes ${need}.`,
  };
}

/** A number in few characters. A whole one is never rounded. */
export function shortNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : value > 0 ? '∞' : '-∞';
  const size = Math.abs(value);
  if (Number.isInteger(value) && size < 1e10) return String(value);
  if (size >= 1e6 || size < 1e-3) return value.toExponential(digits - 3).replace(/\.?0*e\+?/, 'e');
  return String(
    Number(
      size >= 1
        ? value.toFixed(Math.max(0, digits - 1 - Math.floor(Math.log10(size))))
        : value.toFixed(digits - 1),
    ),
  );
}
