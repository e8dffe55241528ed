import {
  basicType,
  choice,
  clampedIndex,
  construct,
  defineNode,
  FLOAT,
  floats,
  index,
  INT,
  MAT4,
  matrices,
  port,
  vectorOf,
  type GlslType,
  type MatrixType,
  type PortOptions,
  type PortSpec,
  type Ports,
} from '../../src/compiler/api.ts';

const TYPES = ['mat4', 'mat3', 'mat2', 'mat2x3', 'mat2x4', 'mat3x2', 'mat3x4', 'mat4x2', 'mat4x3'] as const;

export const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

const type = choice(TYPES, { help: 'A mat2x3 has 2 columns and 3 rows.' });

function asMatrix(candidate: GlslType | undefined): MatrixType {
  return candidate?.kind === 'matrix' ? candidate : MAT4;
}

const matrixNamed = (name: string): MatrixType => asMatrix(basicType(name));

const columnNames = ({ columns }: MatrixType): string[] =>
  Array.from({ length: columns }, (_, at) => `column${at}`);

function columnPorts(
  matrix: MatrixType,
  spec: (identity: number[], options: PortOptions) => PortSpec,
): Ports {
  return Object.fromEntries(
    columnNames(matrix).map((name, at) => [
      name,
      spec(IDENTITY.slice(4 * at, 4 * at + matrix.rows), { label: `column ${at}` }),
    ]),
  );
}

export default [
  defineNode({
    id: 'matrix.combine',
    title: 'Make Matrix',
    summary: 'Makes a matrix from its columns.',
    help: 'Each column is where one axis ends up. The last column of a mat4 holds the translation.',
    keywords: ['mat2', 'mat3', 'mat4', 'matrix construction', 'compose', 'basis', 'tbn'],
    params: { type },
    inputs: ({ params }) =>
      columnPorts(matrixNamed(params.type), (identity, options) =>
        port(vectorOf('float', identity.length), identity, options),
      ),
    outputs: ({ params }) => ({ result: port(matrixNamed(params.type)) }),
    build: (inputs, { params }) => {
      const matrix = matrixNamed(params.type);
      return { result: construct(matrix, ...columnNames(matrix).flatMap((name) => inputs[name] ?? [])) };
    },
    examples: [
      { params: { type: 'mat2x3' }, given: { column0: [4, 5, 6] }, gives: { result: [4, 5, 6, 0, 1, 0] } },
    ],
  }),
  defineNode({
    id: 'matrix.split',
    title: 'Matrix Columns',
    summary: 'The columns of a matrix, one by one.',
    help: 'For rows, transpose it first. To choose a column by a wire, use Index.',
    keywords: ['matrix split', 'separate', 'decompose', 'axes'],
    inputs: { matrix: matrices(IDENTITY) },
    outputs: ({ wired }) =>
      columnPorts(asMatrix(wired('matrix')), (_, options) =>
        floats(undefined, { ...options, sizes: [2, 3, 4] }),
      ),
    build: ({ matrix }) =>
      Object.fromEntries(columnNames(asMatrix(matrix.type)).map((name, at) => [name, index(matrix, at)])),
    examples: [{ given: { matrix: [1, 2, 3, 4] }, gives: { column0: [1, 2], column1: [3, 4] } }],
  }),
  defineNode({
    id: 'matrix.element',
    title: 'Matrix Element',
    summary: 'One number of a matrix, by its column and row.',
    help: 'Both count from 0, and are clamped to the matrix.',
    keywords: ['entry', 'cell', '[]'],
    inputs: {
      matrix: matrices(IDENTITY),
      column: port(INT, 0, { range: [0, 3] }),
      row: port(INT, 0, { range: [0, 3] }),
    },
    outputs: { result: port(FLOAT) },
    build: ({ matrix, column, row }) => ({ result: clampedIndex(clampedIndex(matrix, column), row) }),
    examples: [{ given: { matrix: [1, 2, 3, 4, 5, 6, 7, 8, 9], column: 2, row: 1 }, gives: { result: 8 } }],
  }),
  defineNode({
    id: 'matrix.resize',
    title: 'Resize Matrix',
    summary: 'Cuts a matrix down or pads it out to another size.',
    help: 'What is added comes from the identity. The mat3 of a mat4 keeps rotation and scale, and drops translation.',
    keywords: ['mat3(mat4)', 'convert', 'cast', 'upper left', 'skybox'],
    params: { type: choice(TYPES, { default: 'mat3', help: type.help }) },
    caption: ({ params }) => `To ${params.type}`,
    inputs: { matrix: matrices(IDENTITY) },
    outputs: ({ params }) => ({ result: port(matrixNamed(params.type)) }),
    build: ({ matrix }, { params }) => ({ result: construct(matrixNamed(params.type), matrix) }),
    examples: [
      { given: { matrix: [1, 2, 3, 4] }, gives: { result: [1, 2, 0, 3, 4, 0, 0, 0, 1] } },
      {
        params: { type: 'mat2' },
        given: { matrix: [1, 2, 3, 4, 5, 6, 7, 8, 9] },
        gives: { result: [1, 2, 4, 5] },
      },
    ],
  }),
];
