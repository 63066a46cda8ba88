import { existsSync } from 'node:fs';
import path from 'node:path';
import { isObject } from '../config/validate';
import { toResult, type LintMessage, type LintResult } from '../engine/result';
import { relativePath } from '../files/ignores';
import { readSupportFile } from '../files/read';
import { causeOf, UserError } from '../files/user-error';
import { lineDigests } from '../report/fingerprint';

const VERSION = 1;

/** How often each finding, keyed by its rule and the digest of its line, is accepted in a file. */
type Counts = Map<string, number>;

function sorted<V>(entries: Iterable<[string, V]>): [string, V][] {
  return [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
}

function parseFiles(text: string): Map<string, Counts> {
  const { version, files } = Object(JSON.parse(text)) as Record<string, unknown>;
  if (typeof version === 'number' && version > VERSION)
    throw new UserError(`it has the format version ${version}, which needs a newer sqllint`);
  if (version !== VERSION || !isObject(files)) throw new UserError('it is not a baseline');
  return new Map(
    Object.entries(files).map(([name, counts]) => {
      if (!isObject(counts) || !Object.values(counts).every(Number.isInteger))
        throw new UserError(`its entry for ${name} is damaged`);
      return [name.replaceAll('\\', '/'), new Map(Object.entries(counts as Record<string, number>))];
    }),
  );
}

/** The findings that a team has accepted for now. */
export class Baseline {
  private readonly files: Map<string, Counts>;

  constructor(
    readonly file: string,
    mayBeNew: boolean,
  ) {
    if (!mayBeNew && !existsSync(file))
      throw new UserError(`The baseline ${file} does not exist. Write it with --update-baseline.`);
    const text = existsSync(file) ? readSupportFile(file) : undefined;
    try {
      this.files = text === undefined ? new Map<string, Counts>() : parseFiles(text);
    } catch (error) {
      throw new UserError(`Cannot read ${file}: ${causeOf(error)}.`);
    }
  }

  /** Leaves out the accepted findings. `stale` counts entries of these files that match nothing. */
  filter(results: readonly LintResult[]): { results: LintResult[]; stale: number } {
    let stale = 0;
    const filtered = results.map((result) => {
      const left = new Map(this.files.get(this.nameOf(result)));
      const keyOf = keys(result);
      const isNew = (message: LintMessage): boolean => {
        const count = left.get(keyOf(message)) ?? 0;
        if (count > 0) left.set(keyOf(message), count - 1);
        return count === 0;
      };
      const messages =
        left.size === 0
          ? result.messages
          : result.messages.filter((message) => !canBeAccepted(message) || isNew(message));
      for (const count of left.values()) stale += count;
      return toResult(result.filePath, messages, result);
    });
    return { results: filtered, stale };
  }

  /** Takes over the findings of these files; with `pruneOnly`, adds none. Files that were not linted stay, unless they are gone. */
  update(results: readonly LintResult[], pruneOnly: boolean): void {
    for (const name of this.files.keys())
      if (!existsSync(path.resolve(path.dirname(this.file), name))) this.files.delete(name);
    for (const result of results.filter(({ messages }) =>
      messages.every((each) => canBeAccepted(each) || each.severity === 1),
    )) {
      const accepted = this.files.get(this.nameOf(result));
      const counts: Counts = new Map();
      for (const key of result.messages.filter(canBeAccepted).map(keys(result))) {
        const count = Math.min((counts.get(key) ?? 0) + 1, pruneOnly ? (accepted?.get(key) ?? 0) : Infinity);
        if (count > 0) counts.set(key, count);
      }
      this.files.set(this.nameOf(result), counts);
    }
  }

  toString(): string {
    const files = sorted(this.files).flatMap(([name, counts]) =>
      counts.size > 0 ? [[name, Object.fromEntries(sorted(counts))] as const] : [],
    );
    return `${JSON.stringify({ version: VERSION, files: Object.fromEntries(files) }, null, 2)}\n`;
  }

  private nameOf({ filePath }: LintResult): string {
    return relativePath(path.dirname(this.file), filePath);
  }
}

/** A file that was not read never passes. */
function canBeAccepted({ fatal, ruleId }: LintMessage): boolean {
  return !fatal && ruleId !== 'file-error';
}

function keys(result: LintResult): (message: LintMessage) => string {
  const lineOf = lineDigests(result);
  return (message) => `${message.ruleId} ${lineOf(message)}`;
}
