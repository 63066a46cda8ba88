import type { TextLines } from '../syntax/text-lines';
import { applyEdits, compatible, keepsComments } from './apply-fixes';
import type { Document, Language } from './document';
import type { Fix, FixKind, Problem } from './problem';
import type { Settings } from './run-rules';
import { sql } from './sql-document';

/** Each pass mends at least one level of nested code, and code may nest 500 deep. */
const MAX_PASSES = 1000;

export interface Outcome {
  /** The text that the problems refer to: the fixed one, if anything was fixed. */
  lines: TextLines;
  problems: Problem[];
}

function check(document: Document, fromTsql: boolean): Problem[] {
  const problems = document.problems(fromTsql);
  for (const problem of problems) if (problem.fix && !keepsComments(document, problem.fix)) problem.fix = undefined;
  return problems.sort((a, b) => a.start - b.start || a.end - b.end);
}

/** A cheap fingerprint, to notice a text that the loop has seen before. */
function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `${text.length}:${hash}`;
}

class FixLoop {
  constructor(
    private readonly open: (text: string) => Document,
    private readonly kind: FixKind,
  ) {}

  /** Fixes until nothing changes. Fixes that undo each other stop it where the cycle began. */
  settle(first: Document, fromTsql: boolean): { document: Document; problems: Problem[] } {
    const seen = new Set<string>();
    for (let document = first; ;) {
      const problems = check(document, fromTsql);
      const fixes = problems.flatMap(({ fix }) =>
        fix?.edits.length && (fix.kind === 'safe' || this.kind === 'unsafe') ? [fix] : [],
      );
      if (fixes.length === 0) return { document, problems };
      const key = fingerprint(document.lines.text);
      const next = seen.has(key) ? undefined : this.pass(document, fixes);
      if (!next) return { document, problems };
      // A fix that never stops applying is wrong, and so is all that it did.
      if (seen.add(key).size > MAX_PASSES) return { document: first, problems: check(first, fromTsql) };
      document = next;
    }
  }

  private pass(document: Document, fixes: Fix[]): Document | undefined {
    for (let waiting = fixes; waiting.length > 0;) {
      const chosen = compatible(waiting, document.lines.text.length);
      const result = this.apply(document, chosen) ?? this.applyHarmless(document, chosen);
      if (result && result.lines.text !== document.lines.text) return result;
      const tried = new Set(chosen);
      waiting = waiting.filter((fix) => !tried.has(fix));
    }
    return undefined;
  }

  /** Undefined if the fixes add a syntax error or lose a comment. */
  private apply(document: Document, fixes: Fix[]): Document | undefined {
    const result = this.open(
      applyEdits(
        document,
        fixes.flatMap(({ edits }) => edits),
      ),
    );
    return result.faults() <= document.faults() && result.comments.length >= document.comments.length
      ? result
      : undefined;
  }

  /** Finds the harmful fixes by halving, and applies the others. */
  private applyHarmless(document: Document, fixes: Fix[]): Document | undefined {
    const harmless = (group: Fix[], failed = false): Fix[] => {
      if (!failed && this.apply(document, group)) return group;
      const half = group.length >> 1;
      return half === 0 ? [] : [...harmless(group.slice(0, half)), ...harmless(group.slice(half))];
    };
    const kept = harmless(fixes, true);
    return kept.length === 0 ? undefined : (this.apply(document, kept) ?? this.apply(document, kept.slice(0, 1)));
  }
}

/** Lints a text. With `fix` it first applies the safe fixes, or the unsafe ones too. */
export function lint(text: string, settings: Settings, fix?: FixKind, language: Language = sql): Outcome {
  const first = language(text, settings);
  const fromTsql = settings.fromTsql || first.holdsTsql();
  if (!fix) return { lines: first.lines, problems: check(first, fromTsql) };
  const loop = new FixLoop((each) => language(each, settings), fix);
  let { document, problems } = loop.settle(first, fromTsql);
  if (document !== first && !settings.fromTsql && document.holdsTsql() !== fromTsql) {
    // A second run would read the text as HANA. Whatever it would fix is fixed now.
    const settled = loop.settle(document, !fromTsql).document;
    if (settled !== document) problems = check(settled, fromTsql);
    document = settled;
  }
  // A fix that is still on offer was dropped by the guards.
  for (const problem of problems) if (problem.fix?.kind === 'safe' || fix === 'unsafe') problem.fix = undefined;
  return { lines: document.lines, problems };
}
