import type * as Crypto from 'node:crypto';
import type * as Os from 'node:os';
import type * as V8 from 'node:v8';
import type * as WorkerThreads from 'node:worker_threads';
import type * as JsonSchema from '@cfworker/json-schema';
import type * as Commander from 'commander';
import type * as Cosmiconfig from 'cosmiconfig';
import type * as Diff from 'diff';
import type FastGlob from 'fast-glob';
import type * as Levenshtein from 'fastest-levenshtein';
import type Iconv from 'iconv-lite';
import type Ignore from 'ignore';
import type * as SqlParser from 'node-sql-parser';
import type Papa from 'papaparse';
import type Picocolors from 'picocolors';
import type Picomatch from 'picomatch';
import type * as TreeSitter from 'web-tree-sitter';
import type * as ImportModule from './import-module';
import { ownFile } from './own-files';

interface Packages {
  '@cfworker/json-schema': typeof JsonSchema;
  commander: typeof Commander;
  cosmiconfig: typeof Cosmiconfig;
  diff: typeof Diff;
  'fast-glob': typeof FastGlob;
  'fastest-levenshtein': typeof Levenshtein;
  'iconv-lite': typeof Iconv;
  ignore: typeof Ignore;
  'node-sql-parser/build/mysql': typeof SqlParser;
  'node-sql-parser/build/postgresql': typeof SqlParser;
  'node-sql-parser/build/transactsql': typeof SqlParser;
  'node:crypto': typeof Crypto;
  'node:os': typeof Os;
  'node:v8': typeof V8;
  'node:worker_threads': typeof WorkerThreads;
  papaparse: typeof Papa;
  picocolors: typeof Picocolors;
  picomatch: typeof Picomatch;
  'web-tree-sitter': typeof TreeSitter;
}

let required: NodeJS.Require | undefined;

/** The `require` of a file. `node:module` takes a while to load, so it waits until now. */
export function requireFrom(file: string): NodeJS.Require {
  return process.getBuiltinModule('node:module').createRequire(file);
}

function requirePackage(name: string): unknown {
  return (required ??= requireFrom(__filename))(name);
}

/** Loads a dependency on first use. Most runs need few of them, and each costs start-up time. */
export function load<Name extends keyof Packages>(name: Name): Packages[Name] {
  return requirePackage(name) as Packages[Name];
}

export function importUrl(url: string): Promise<unknown> {
  return (requirePackage(ownFile('dist', 'lib', 'import-module.js')) as typeof ImportModule).importUrl(url);
}
