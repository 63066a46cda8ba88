import type { LintMessage, LintResult } from '../engine/result';
import { isOutside, relativePath } from '../files/ignores';

// eslint-disable-next-line no-control-regex -- these are what must not reach a terminal
const UNPRINTABLE = /[\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]/gu;

export function spelledOut(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Spells out line breaks, terminal escapes and marks that turn the direction of text. */
export function printable(text: string): string {
  return /[^ -~]/.test(text) ? text.replace(UNPRINTABLE, spelledOut) : text;
}

/** A file's path from the current folder, with forward slashes; absolute if it lies elsewhere. */
export function shownPath(cwd: string, file: string): string {
  const relative = relativePath(cwd, file);
  return isOutside(relative) ? file : relative;
}

export interface Finding {
  filePath: string;
  message: LintMessage;
}

export function findings(results: readonly LintResult[]): Finding[] {
  return results.flatMap(({ filePath, messages }) => messages.map((message) => ({ filePath, message })));
}

export function levelOf({ severity }: LintMessage): 'error' | 'warning' {
  return severity === 2 ? 'error' : 'warning';
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function totals(results: readonly LintResult[]): Record<'errors' | 'warnings' | 'safe' | 'unsafe', number> {
  const sum = (count: (result: LintResult) => number): number =>
    results.reduce((total, result) => total + count(result), 0);
  return {
    errors: sum((result) => result.errorCount),
    warnings: sum((result) => result.warningCount),
    safe: sum((result) => result.fixableErrorCount + result.fixableWarningCount),
    unsafe: sum((result) => result.unsafeFixableErrorCount + result.unsafeFixableWarningCount),
  };
}

/** The closing lines of a report for people. */
export function tally(results: readonly LintResult[]): string[] {
  const { errors, warnings, safe, unsafe } = totals(results);
  const fixes = [
    safe > 0 && `--fix mends ${safe}`,
    unsafe > 0 && `--fix-unsafe mends ${unsafe}${safe > 0 ? ' more' : ''}`,
  ].filter(Boolean);
  const found = `${plural(errors, 'error')} and ${plural(warnings, 'warning')} in ${plural(results.length, 'file')}.`;
  return fixes.length > 0 ? [found, `${fixes.join('; ')}.`] : [found];
}
