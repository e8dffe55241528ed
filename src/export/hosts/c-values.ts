import type { PlannedBlock } from '../../compiler/compilation.ts';
import { elementOf, isBasic, type ScalarKind } from '../../core/types.ts';
import { shortestFloat } from '../../core/values.ts';
import { INDENT, withComments } from '../../layout/declare.ts';
import { readScalar } from '../../layout/pack.ts';
import { reflectBlock } from '../../layout/reflection.ts';
import { scalarBytes, type StructLayout } from '../../layout/tree.ts';
import { blockBytes, type FrameState } from '../../scene/live.ts';
import type { UniformLeaf } from '../../scene/uniform-leaves.ts';
import { isReserved } from '../formats/c.ts';
import { fieldsOf, type HostType } from '../formats/fields.ts';
import { uniformSuffix } from './contents.ts';

function numberCode(scalar: ScalarKind, value: number): string {
  if (scalar === 'uint') return `${value}u`;
  // The literal 2147483648 is out of range before the minus applies.
  if (scalar !== 'float') return value === -(2 ** 31) ? '-2147483647 - 1' : String(value);
  const text = String(shortestFloat(value));
  return /[.e]/.test(text) ? `${text}f` : `${text}.0f`;
}

/** The lines inside the initializer of a block's struct. Its types leave no gap, so the bytes are read in order. */
export function blockInitializer(block: PlannedBlock, frameState: FrameState): string[] {
  const view = new DataView(blockBytes(block, frameState).buffer);
  let at = 0;
  const take = (bytes: number): number => (at += bytes) - bytes;
  const padding = (bytes: number): string => (take(bytes), '{0}');
  const fields = (layout: StructLayout): [code: string, name: string][] =>
    fieldsOf(layout, isReserved).fields.map((field) =>
      field.kind === 'member' ? [code(field.type), field.name] : [padding(field.bytes), ''],
    );
  const code = (type: HostType): string => {
    switch (type.kind) {
      case 'scalar':
        return numberCode(type.scalar, Number(readScalar(view, take(scalarBytes(type.scalar)), type.scalar)));
      case 'record':
        return `{${fields(type.layout)
          .map(([inner]) => inner)
          .join(', ')}}`;
      case 'array':
        return `{${Array.from({ length: type.length }, () => code(type.element)).join(', ')}}`;
      case 'padded':
        return `{${code(type.value)}, ${padding(type.bytes)}}`;
    }
  };
  const sources = new Map(block.members.map(({ name, source }) => [name, source]));
  return fields(block.layout.root).flatMap(([value, name]) => {
    const source = sources.get(name);
    return withComments([[`${INDENT}${value},`, source ? `${name}: ${source}` : name]]);
  });
}

/** The rows of a block's table of `ShadersMember`, under the names that a driver knows them by. */
export function memberRows({ layout }: PlannedBlock): string[] {
  const prefix = layout.block.instance === null ? '' : `${layout.block.name}.`;
  return reflectBlock(layout).map(({ name, type, offset, arrayStride, matrixStride, rowMajor }) => {
    const [columns, rows] =
      type.kind === 'matrix' ? [type.columns, type.rows] : [1, type.kind === 'vector' ? type.size : 1];
    const [vectors, components] = rowMajor ? [rows, columns] : [columns, rows];
    const numbers = [offset, arrayStride, matrixStride, vectors, components * scalarBytes('float')];
    return `${INDENT}{"${prefix}${name}", ${numbers.join(', ')}},`;
  });
}

/** A block of statements that sets a plain uniform of the program in use. */
export function uniformStatement(program: string, { name, type, numbers }: UniformLeaf): string[] {
  const element = elementOf(type);
  const scalar = isBasic(element) ? element.scalar : 'int';
  const held = scalar === 'float' ? 'GLfloat' : scalar === 'uint' ? 'GLuint' : 'GLint';
  const args = [
    `glGetUniformLocation(${program}, "${name}")`,
    type.kind === 'array' ? type.length : 1,
    ...(element.kind === 'matrix' ? ['GL_FALSE'] : []),
    'value',
  ];
  return [
    '{',
    `${INDENT}static const ${held} value[] = {${numbers.map((number) => numberCode(scalar, number)).join(', ')}};`,
    `${INDENT}glUniform${uniformSuffix(type)}(${args.join(', ')});`,
    '}',
  ];
}
