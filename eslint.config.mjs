import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import importX from 'eslint-plugin-import-x';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

// Each part of src may import those before it, and none after it.
const LAYERS = [
  'packages',
  'dialect',
  'syntax',
  'semantic',
  'embedded',
  'engine',
  'files',
  'report',
  'config',
  'run',
  'cli',
];

const zones = [
  ...LAYERS.slice(0, -1).map((layer, index) => ({
    target: `src/${layer}`,
    from: [...LAYERS.slice(index + 1).map((later) => `src/${later}`), 'src/plugin.ts', 'src/index.ts'],
  })),
  { target: LAYERS.filter((layer) => layer !== 'run').map((layer) => `src/${layer}`), from: 'rules' },
  { target: 'rules', from: 'src', except: ['./plugin.ts'] },
];

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  {
    files: ['src/**/*.ts', 'rules/**/*.ts'],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { zones }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
    },
  },
  {
    files: ['src/{dialect,syntax,semantic,embedded,engine}/**', 'rules/**'],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ group: ['node:*'], message: 'This layer does no I/O.' }] }],
    },
  },
);
