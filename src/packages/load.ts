import { createRequire } from 'node:module';
import type * as JsonSchema from '@cfworker/json-schema';
import type * as Cosmiconfig from 'cosmiconfig';
import type * as Diff from 'diff';
import type FastGlob from 'fast-glob';
import type * as Levenshtein from 'fastest-levenshtein';
import type Iconv from 'iconv-lite';
import type Ignore from 'ignore';
import type * as SqlParser from 'node-sql-parser';
import type Papa from 'papaparse';
import type Picomatch from 'picomatch';
import type * as TreeSitter from 'web-tree-sitter';

interface Packages {
  '@cfworker/json-schema': typeof JsonSchema;
  cosmiconfig: typeof Cosmiconfig;
  diff: typeof Diff;
  'fast-glob': typeof FastGlob;
  'fastest-levenshtein': typeof Levenshtein;
  'iconv-lite': typeof Iconv;
  ignore: typeof Ignore;
  'node-sql-parser/build/mysql': typeof SqlParser;
  'node-sql-parser/build/postgresql': typeof SqlParser;
  'node-sql-parser/build/transactsql': typeof SqlParser;
  papaparse: typeof Papa;
  picomatch: typeof Picomatch;
  'web-tree-sitter': typeof TreeSitter;
}

const requirePackage = createRequire(__filename);

/** Loads a dependency on first use. Most runs need few of them, and each costs start-up time. */
export function load<Name extends keyof Packages>(name: Name): Packages[Name] {
  return requirePackage(name) as Packages[Name];
}
