import type { Packing } from '../../core/blocks.ts';
import { quote } from '../../core/diagnostics.ts';
import { didYouMean } from '../../core/suggest.ts';
import { attempt, Problem } from '../problem.ts';
import type { LayoutEntry, Qualifiers } from '../qualifiers.ts';
import { problemAt } from '../tokens.ts';
import type { IntegerSource } from './scope.ts';

/** What the layout qualifiers of a block, a member or a default statement ask for. */
export interface Asked {
  packing?: Packing | 'scalar';
  rowMajor?: boolean;
  offset?: number;
  align?: number;
  binding?: number;
  set?: number;
  pushConstant?: boolean;
  reference?: boolean;
}

const PACKINGS = ['std140', 'std430', 'shared', 'packed', 'scalar'] as const;
const ORDERS = ['row_major', 'column_major'];

/** All that each may have. An unknown word could be a macro or a slip for one that moves offsets. */
const ALLOWED = {
  member: [...ORDERS, 'offset', 'align', 'bindless_sampler', 'bindless_image'],
  block: [
    ...PACKINGS,
    ...ORDERS,
    ...`align binding set push_constant buffer_reference buffer_reference_align location shaderrecordext
    shaderrecordnv commandbindablenv descriptor_heap descriptor_stride bindless_sampler bindless_image
    bound_sampler bound_image`.split(/\s+/),
  ],
};

/** Later entries override earlier ones. Errors and warnings go to `findings`. */
export function askedBy(
  { layout, problem }: Qualifiers,
  subject: keyof typeof ALLOWED,
  constants: IntegerSource,
  findings: Problem[],
): Asked {
  const asked: Asked = {};
  if (problem) findings.push(problem);

  const amount = ({ token, name, value }: LayoutEntry): number => {
    if (!value) throw problemAt(token, 'bad-qualifier', `${name} needs a value, as in ${name} = 16.`);
    const number = constants.integer(value, findings);
    if (number < 0) throw problemAt(token, 'bad-qualifier', `${name} cannot be negative, but is ${number}.`);
    if (name === 'align' && !Number.isInteger(Math.log2(number)))
      throw problemAt(token, 'bad-qualifier', `align must be a power of two, but is ${number}.`);
    return number;
  };

  const apply = (entry: LayoutEntry): void => {
    const { token, name } = entry;
    if (!ALLOWED[subject].includes(name)) {
      const message = `${quote(token.text)} is not a layout qualifier of a ${subject}.`;
      throw problemAt(token, 'bad-qualifier', message, didYouMean(name, ALLOWED[subject]));
    }
    const packing = PACKINGS.find((each) => each === name);
    if (packing) asked.packing = packing;
    else if (ORDERS.includes(name)) asked.rowMajor = name === 'row_major';
    else if (name === 'push_constant') asked.pushConstant = true;
    else if (name === 'buffer_reference') asked.reference = true;
    else if (name === 'offset' || name === 'align' || name === 'binding' || name === 'set')
      asked[name] = amount(entry);
  };

  for (const entry of layout) {
    const failed = attempt(() => apply(entry));
    if (!(failed instanceof Problem)) continue;
    if ((entry.name === 'binding' || entry.name === 'set') && failed.missing.length > 0) {
      // No offset depends on these.
      const message = `The ${entry.name} is left out: ${failed.diagnostic.message}`;
      const { place } = failed.diagnostic;
      findings.push(
        new Problem({ severity: 'warning', code: 'unknown-binding', message, place }, failed.missing),
      );
    } else {
      findings.push(failed);
    }
  }
  return asked;
}
