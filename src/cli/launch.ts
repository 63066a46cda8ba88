// Starts the command from V8's code cache, which the build writes. Under another Node release V8 just compiles it anew.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Script } from 'node:vm';

const bundle = path.join(__dirname, 'cli.js');
const cache = path.join(__dirname, 'cli.cache');
// The build leaves only ASCII in the bundle, which is the fastest to read.
const script = new Script(`(function (require, __filename, __dirname) {${readFileSync(bundle, 'latin1')}\n})`, {
  filename: bundle,
  cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
});
// Written after a run, the cache also holds the functions that are compiled on first use.
if (process.env.SQLLINT_WRITE_CODE_CACHE)
  process.on('exit', () => {
    writeFileSync(cache, script.createCachedData());
  });
(script.runInThisContext() as (...args: unknown[]) => void)(require, bundle, __dirname);
