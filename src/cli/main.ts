import path from 'node:path';
import { toResult, type LintResult } from '../engine/result';
import { causeOf, UserError } from '../files/user-error';
import { plural, printable, totals } from '../report/text';
import { Linter, totalSize } from '../run/linter';
import type { LintFilesOptions } from '../run/options';
import { lintAll } from '../run/threads';
import { Baseline } from './baseline';
import { lintOptionsOf, parseArguments, type Flags } from './flags';
import { findFormatter, writeFile, writeReport } from './output';
import { progressOn } from './progress';
import { otherTask } from './tasks';
import type { Terminal } from './terminal';
import { tuneV8 } from './tuning';

/** With a fix flag, standard output gets the text, fixed or not, as an editor expects of a filter. */
async function lintInput(linter: Linter, flags: Flags, terminal: Terminal): Promise<LintResult[]> {
  const file = path.resolve(terminal.cwd, flags.stdinFilename ?? 'stdin.sql');
  let bytes = await terminal.readInput();
  tuneV8(bytes.length);
  const keep = (fixed: Buffer): void => {
    bytes = fixed;
  };
  const ignored = flags.stdinFilename !== undefined && (await linter.isIgnored(file));
  const results = ignored ? [] : [await linter.lintBytes(() => bytes, file, flags.diff ? undefined : keep)];
  const isFilter =
    !flags.diff && (flags.fix ?? flags.fixUnsafe) && (flags.format === 'stylish' || flags.outputFile !== undefined);
  if (isFilter) terminal.out.write(bytes);
  return results;
}

async function lintPaths(linter: Linter, paths: readonly string[], options: LintFilesOptions): Promise<LintResult[]> {
  const files = await linter.find(paths);
  tuneV8(totalSize(files));
  return lintAll(linter, files, options);
}

function openBaseline({ baseline, updateBaseline = false, pruneBaseline }: Flags, cwd: string): Baseline | undefined {
  if (baseline !== undefined) return new Baseline(path.resolve(cwd, baseline), updateBaseline);
  if (updateBaseline || pruneBaseline)
    throw new UserError('Name the file with --baseline, such as --baseline sqllint-baseline.json.');
  return undefined;
}

function withBaseline(
  baseline: Baseline,
  all: LintResult[],
  flags: Flags,
  notify: (notice: string) => unknown,
): LintResult[] {
  if (flags.updateBaseline ?? flags.pruneBaseline) {
    baseline.update(all, !flags.updateBaseline);
    writeFile(baseline.file, baseline.toString());
    notify(`Wrote ${baseline.file}.`);
  }
  const { results, stale } = baseline.filter(all);
  if (stale > 0)
    notify(
      `The baseline accepts ${plural(stale, 'finding')} that no longer occur${stale === 1 ? 's' : ''}. Drop them with --prune-baseline.`,
    );
  return results;
}

function errorsOnly(result: LintResult): LintResult {
  return {
    ...toResult(
      result.filePath,
      result.messages.filter(({ severity }) => severity === 2),
      result,
    ),
    source: result.source,
  };
}

async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  const { cwd, out, err } = terminal;
  const notify = (notice: string): unknown => err.write(`sqllint: ${printable(notice)}\n`);
  const parsed = parseArguments(args, terminal);
  if (typeof parsed === 'number') return parsed;
  const { flags, paths } = parsed;
  flags.stdin ||= flags.stdinFilename !== undefined;
  if (flags.stdin && paths.length > 0) throw new UserError('Give either --stdin or paths, not both.');
  const jobs = flags.jobs ?? ('auto' as const);
  const options = {
    ...lintOptionsOf(flags),
    cwd,
    jobs,
    write: !flags.diff,
    onNotice: notify,
    onProgress: progressOn(err),
  };
  const linter = new Linter(options);
  const answer = await otherTask(linter, flags);
  if (answer !== undefined) {
    out.write(answer);
    return 0;
  }

  const formatter = await findFormatter(flags.format, linter);
  const baseline = openBaseline(flags, cwd);
  const all = flags.stdin ? await lintInput(linter, flags, terminal) : await lintPaths(linter, paths, options);
  const results = baseline ? withBaseline(baseline, all, flags, notify) : all;
  await writeReport(flags.quiet ? results.map(errorsOnly) : results, formatter, linter, flags, terminal);
  const fixed = results.filter(({ output }) => output !== undefined).length;
  if (fixed > 0 && !flags.stdin) notify(`${flags.diff ? 'Would fix' : 'Fixed'} ${plural(fixed, 'file')}.`);

  const { errors, warnings } = totals(results);
  const { maxWarnings = -1 } = flags;
  const tooMany = maxWarnings >= 0 && warnings > maxWarnings;
  if (tooMany) notify(`Found ${plural(warnings, 'warning')}; --max-warnings allows ${maxWarnings}.`);
  if (results.some(({ fatalErrorCount }) => fatalErrorCount > 0)) return 2;
  return errors > 0 || tooMany ? 1 : 0;
}

/** Runs the command, and returns its exit code. */
export async function main(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    return await run(args, terminal);
  } catch (error) {
    const message = error instanceof UserError ? error.message : `Could not finish: ${causeOf(error)}.`;
    terminal.err.write(`sqllint: ${message.split('\n').map(printable).join('\n')}\n`);
    return 2;
  }
}
