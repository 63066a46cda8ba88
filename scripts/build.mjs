// Builds dist/: bundles that start fast, and the type declarations. `--no-types` skips the declarations.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { buildSync } from 'esbuild';

const withTypes = !process.argv.includes('--no-types');
rmSync(withTypes ? 'dist' : 'dist/lib', { recursive: true, force: true });

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  packages: 'external',
  outdir: 'dist/lib',
  logLevel: 'warning',
};
buildSync({
  ...common,
  entryPoints: { index: 'src/index.ts', worker: 'src/run/worker.ts', 'import-module': 'src/packages/import-module.ts' },
});
buildSync({ ...common, entryPoints: { cli: 'src/cli/bin.ts' }, minify: true });
buildSync({ ...common, entryPoints: { sqllint: 'src/cli/launch.ts' }, banner: { js: '#!/usr/bin/env node' } });

// A run on the example fills the code cache. It has findings, and so exits with 1.
spawnSync(
  process.execPath,
  ['dist/lib/sqllint.js', '--config', '.sqllintrc.example.json', 'examples/open-invoices.sql'],
  {
    env: { ...process.env, SQLLINT_WRITE_CODE_CACHE: '1' },
    stdio: 'ignore',
  },
);

// Only these grammars are shipped. Their package holds many more.
const require = createRequire(import.meta.url);
const grammars = path.dirname(require.resolve('@vscode/tree-sitter-wasm/package.json'));
cpSync(path.join(grammars, 'LICENSE'), 'dist/grammars/LICENSE');
for (const name of ['c-sharp', 'cpp', 'java', 'php', 'python', 'tsx', 'typescript'])
  cpSync(path.join(grammars, 'wasm', `tree-sitter-${name}.wasm`), `dist/grammars/${name}.wasm`);

if (withTypes) {
  const tsc = require.resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
}
