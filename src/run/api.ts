import path from 'node:path';
import type { LintResult } from '../engine/result';
import { Linter } from './linter';
import type { LintFilesOptions, LintTextOptions } from './options';
import { lintAll } from './threads';

/** Lints a text. With `fix`, the result has the fixed text as its `output` and lists what is left. */
export async function lintText(text: string, options: LintTextOptions = {}): Promise<LintResult> {
  const linter = new Linter(options);
  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  const result = await linter.lintText(
    text.slice(mark.length),
    path.resolve(linter.projects.cwd, options.filePath ?? 'text.sql'),
  );
  return result.output === undefined ? result : { ...result, output: mark + result.output };
}

/** Lints files, folders and globs, as the command does. With `fix`, it writes the fixes unless `write` is false. */
export async function lintFiles(
  patterns: string | readonly string[],
  options: LintFilesOptions = {},
): Promise<LintResult[]> {
  const linter = new Linter(options);
  return lintAll(linter, await linter.find(typeof patterns === 'string' ? [patterns] : patterns), options);
}
