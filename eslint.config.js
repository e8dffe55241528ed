import js from '@eslint/js';
import hooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import ts from 'typescript-eslint';

const library = [
  'core',
  'layout',
  'ir',
  'glsl',
  'document',
  'compiler',
  'arrange',
  'import',
  'scene',
  'export',
];

/** The folders of src/ that each one may import. docs/architecture.md gives the reasons. */
const layers = {
  core: [],
  layout: ['core'],
  ir: ['core'],
  glsl: ['core', 'layout', 'ir'],
  document: ['core'],
  compiler: ['core', 'layout', 'ir', 'glsl', 'document'],
  arrange: library.slice(0, 6),
  import: library.slice(0, 7),
  scene: ['core', 'layout', 'compiler'],
  export: library.slice(0, 9),
  editor: library,
  preview: ['core', 'layout', 'compiler', 'scene'],
  player: ['core', 'compiler', 'scene', 'preview'],
  controls: ['core'],
  canvas: [...library, 'editor', 'controls'],
  ui: [...library, 'editor', 'controls', 'preview', 'canvas'],
  cli: library,
  vite: library,
};

/** Packages that only some folders may use. */
const owners = [
  { regex: '^twgl', folders: ['preview'] },
  { regex: '^rete', folders: ['canvas'] },
  { regex: '^(react|radix-ui|cmdk|lucide-react)', folders: ['controls', 'canvas', 'ui'] },
  { regex: '^node:', folders: ['cli', 'vite'] },
];

/** `no-restricted-imports` sees only declarations, so `import()` is held to the same patterns by its syntax. */
const restrict = (patterns) => ({
  'no-restricted-imports': ['error', { patterns }],
  'no-restricted-syntax': [
    'error',
    ...patterns.map(({ regex, message }) => ({
      selector: `:matches(ImportExpression, TSImportType)[source.value=/${regex.replaceAll('/', '\\x2f')}/]`,
      message,
    })),
    {
      selector: 'ImportExpression[source.type!="Literal"]',
      message: 'Give import() a plain string, so that the import rules can check it.',
    },
  ],
});

const layerRules = Object.entries(layers).map(([folder, allowed]) => {
  const closed = Object.keys(layers).filter((other) => other !== folder && !allowed.includes(other));
  // A `?bundle` import is text, so it ties no layer to another.
  return {
    files: [`src/${folder}/**`],
    rules: restrict([
      {
        regex: `^(\\.\\./)+(${closed.join('|')})/(?!.*\\?bundle$)`,
        message: `src/${folder} may not import this folder.`,
      },
      ...owners
        .filter(({ folders }) => !folders.includes(folder))
        .map(({ regex, folders }) => ({ regex, message: `Only for src/${folders.join(', src/')}.` })),
    ]),
  };
});

export default ts.config(
  { ignores: ['dist', 'test-results', 'playwright-report', 'tests/fixtures'] },
  js.configs.recommended,
  ts.configs.strict,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**', 'nodes/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**'],
    plugins: { 'react-hooks': hooks },
    rules: { 'react-hooks/rules-of-hooks': 'error', 'react-hooks/exhaustive-deps': 'error' },
  },
  ...layerRules,
  {
    files: [...library.map((folder) => `src/${folder}/**`), 'nodes/**'],
    rules: { 'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'process', 'Buffer'] },
  },
  {
    files: ['nodes/**'],
    rules: restrict([
      { regex: '^(?!\\.)|/src/(?!compiler/api\\.ts$)', message: 'Nodes use only src/compiler/api.ts.' },
    ]),
  },
);
