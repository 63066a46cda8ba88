import { mkdirSync } from 'node:fs';
import path from 'node:path';
import { importModule, isPath } from '../config/plugins';
import { unknownName } from '../config/validate';
import type { LintResult } from '../engine/result';
import { causeOf, UserError } from '../files/user-error';
import { writeAtomically } from '../files/write';
import { ownVersion } from '../packages/own-files';
import { unifiedDiff } from '../report/diff';
import { FORMATS } from '../report/formats';
import type { Formatter } from '../report/formatter';
import { shownPath } from '../report/text';
import type { Linter } from '../run/linter';
import type { Flags } from './flags';
import { knownRules } from './tasks';
import { usesColor, type Terminal } from './terminal';

/** A built-in format, a plugin's, or the default export of a local file. */
export async function findFormatter(name: string, { projects }: Linter): Promise<Formatter> {
  const formats = new Map(FORMATS);
  if (isPath(name)) {
    const exports = await importModule(name, projects.cwd).catch((error: unknown) => {
      throw new UserError(`Cannot load the format ${name}: ${causeOf(error)}.`);
    });
    if (typeof exports.default !== 'function') throw new UserError(`${name} must export a function as its default.`);
    return exports.default as Formatter;
  }
  if (!formats.has(name)) {
    for (const [plugin, { formatters = {} }] of (await projects.forFolder(projects.cwd)).plugins) {
      for (const [key, formatter] of Object.entries(formatters)) formats.set(`${plugin}/${key}`, formatter);
    }
  }
  const formatter = formats.get(name);
  if (!formatter) throw new UserError(unknownName('format', name, formats.keys()));
  return formatter;
}

export function writeFile(file: string, content: string): void {
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    writeAtomically(file, content);
  } catch (error) {
    throw new UserError(`Cannot write ${file}: ${causeOf(error)}.`);
  }
}

function withoutOutput(result: LintResult): LintResult {
  return result.output === undefined ? result : { ...result, output: undefined };
}

/** Writes the diffs and the report. Standard output holds one thing only, so that it can be piped. */
export async function writeReport(
  results: readonly LintResult[],
  formatter: Formatter,
  linter: Linter,
  flags: Flags,
  terminal: Terminal,
): Promise<void> {
  const { cwd, out, err } = terminal;
  const printsFixedText = flags.stdin && !flags.diff && (flags.fix ?? flags.fixUnsafe);
  const printsDiff = flags.diff && (flags.format === 'stylish' || flags.outputFile !== undefined);
  if (flags.diff) {
    const stream = printsDiff ? out : err;
    for (const { filePath, source, output } of results) {
      if (source === undefined || output === undefined) continue;
      stream.write(unifiedDiff(shownPath(cwd, filePath), source, output, usesColor(terminal, stream, flags.color)));
    }
  }
  const stream = flags.format === 'stylish' && (flags.diff ?? printsFixedText) ? err : out;
  const context = {
    cwd,
    // Asking for a terminal takes time, and most formats do not care.
    get color() {
      return flags.outputFile === undefined ? usesColor(terminal, stream, flags.color) : flags.color === true;
    },
    version: ownVersion(),
    rules: await knownRules(linter),
  };
  let report: string;
  try {
    report = formatter((flags.diff ?? flags.stdin) ? results : results.map(withoutOutput), context);
  } catch (error) {
    throw new UserError(`The format \`${flags.format}\` failed: ${causeOf(error)}.`);
  }
  if (flags.outputFile === undefined) stream.write(report);
  else writeFile(path.resolve(cwd, flags.outputFile), report);
}
