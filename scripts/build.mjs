// Builds dist/: bundles that start fast, and the type declarations. `--no-types` skips the declarations.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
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
buildSync({ ...common, entryPoints: { index: 'src/index.ts' } });
buildSync({ ...common, entryPoints: { sqllint: 'src/cli/bin.ts' }, banner: { js: '#!/usr/bin/env node' } });

if (withTypes) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  execFileSync(process.execPath, [tsc, '--emitDeclarationOnly', '--noCheck'], { stdio: 'inherit' });
}
