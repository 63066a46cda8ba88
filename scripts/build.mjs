// Builds dist/: bundles that start fast, and the type declarations. `--no-types` skips the declarations.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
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
// esbuild escapes other characters than ASCII everywhere but in regular expressions.
const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/lib/cli.js', readFileSync('dist/lib/cli.js', 'utf8').replace(/[\u0080-\uffff]/g, escaped));
buildSync({ ...common, entryPoints: { sqllint: 'src/cli/launch.ts' }, banner: { js: '#!/usr/bin/env node' } });

// These runs fill the code cache. They have findings, so they exit with 1.
const example = 'examples/open-invoices.sql';
for (const args of [[example], ['--config', '.sqllintrc.example.json', example], ['scripts/warm-up']])
  spawnSync(process.execPath, ['dist/lib/sqllint.js', ...args], {
    env: { ...process.env, SQLLINT_WRITE_CODE_CACHE: '1' },
  });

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
