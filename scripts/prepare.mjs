// Builds the package on install. A global install from git brings no devDependencies, so they are fetched first.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/esbuild') || !existsSync('node_modules/typescript')) {
  // npm passes its own flags, such as --global, on through the environment.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|prefix|omit|dry_run)$/i.test(name)),
  );
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund', {
    env,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
}
await import('./build.mjs');
