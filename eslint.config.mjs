import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Which of our folders each folder may import. docs/architecture.md gives the reasons. */
const MAY_IMPORT = {
  fix: [],
  engine: [],
  storage: [],
  session: ['fix'],
  markets: ['engine'],
  gateway: ['fix', 'session', 'engine', 'storage'],
  venue: ['fix', 'session', 'engine', 'storage', 'markets', 'gateway'],
  scenario: ['fix', 'venue'],
  certify: ['fix', 'venue', 'scenario'],
  console: ['fix', 'venue', 'scenario'],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), 'cli'];
const PURE_FOLDERS = ['engine', 'markets'];

const folderOf = (path) => path.match(/\/src\/([^/]+)\/(?!.*\/src\/)/)?.[1];

const folderImports = {
  create(context) {
    const file = context.filename.replaceAll('\\', '/');
    const own = folderOf(file);
    const check = ({ source }) => {
      if (typeof source?.value !== 'string' || !(own in MAY_IMPORT)) return;
      const forbid = (what) =>
        context.report({ node: source, message: `src/${own} may not import ${what}.` });
      if (!source.value.startsWith('.')) {
        if (PURE_FOLDERS.includes(own)) forbid('a package or a Node module: it is pure');
        return;
      }
      const target = folderOf(`${new URL(source.value, `file:///${file}`).pathname}/`);
      if (target !== own && FOLDERS.includes(target) && !MAY_IMPORT[own].includes(target))
        forbid(`src/${target}`);
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};

export default typescript.config(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      // FIX separates its fields with a control character.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['src/**'],
    plugins: { project: { rules: { 'folder-imports': folderImports } } },
    rules: {
      'project/folder-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: PURE_FOLDERS.map((folder) => `src/${folder}/**`),
    rules: {
      'no-restricted-globals': [
        'error',
        'setTimeout',
        'setInterval',
        'setImmediate',
        'process',
        'performance',
      ],
      'no-restricted-properties': [
        'error',
        { object: 'Date', property: 'now' },
        { object: 'Math', property: 'random' },
      ],
    },
  },
  {
    files: ['test/**', '**/*.test.*'],
    languageOptions: { globals: globals.jest },
    rules: { '@typescript-eslint/no-explicit-any': 'off' },
  },
  { files: ['**/*.js', '**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
);
