import { TextLines } from '../syntax/text-lines';
import { applyEdits, compatible, keepsComments, type Editable } from './apply-fixes';
import type { Document, Language } from './document';
import type { Fix, FixKind, Problem } from './problem';
import type { Settings } from './settings';
import { sql } from './sql-document';

/** Each pass mends at least one level of nested code, and code may nest 500 deep. */
const MAX_PASSES = 1000;

export interface Outcome {
  /** The text that the problems refer to: the fixed one, if anything was fixed. */
  lines: TextLines;
  problems: Problem[];
}

/** What the fix loop keeps of a document. A tree is large, so only one is alive at a time. */
interface Draft extends Outcome, Editable {
  faults: number;
  comments: number;
  holdsTsql: boolean;
}

function check(document: Document, fromTsql: boolean): Problem[] {
  const problems = document.problems(fromTsql);
  for (const problem of problems) if (problem.fix && !keepsComments(document, problem.fix)) problem.fix = undefined;
  return problems.sort((a, b) => a.start - b.start || a.end - b.end);
}

function memberOf(offsets: readonly number[]): (offset: number) => boolean {
  const members = new Set(offsets);
  return (offset) => members.has(offset);
}

function draftOf(document: Document, fromTsql: boolean): Draft {
  const problems = check(document, fromTsql);
  const offsets = problems.flatMap(({ fix }) => fix?.edits.flatMap(({ start, end }) => [start, end]) ?? []);
  return {
    lines: new TextLines(document.lines.text),
    problems,
    faults: document.faults(),
    comments: document.comments.length,
    holdsTsql: document.holdsTsql(),
    isBetweenTokens: memberOf(offsets.filter(document.isBetweenTokens)),
  };
}

/** A cheap fingerprint, to notice a text that the loop has seen before. */
function fingerprint(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return `${text.length}:${hash}`;
}

class FixLoop {
  private fromTsql = false;

  constructor(
    private readonly settings: Settings,
    private readonly language: Language,
    private readonly kind: FixKind,
  ) {}

  run(text: string): Draft {
    const first = this.open(text);
    const { fromTsql } = this;
    const fixed = this.settle(first);
    if (fixed === first || this.settings.fromTsql || fixed.holdsTsql === fromTsql) return fixed;
    // A second run would read the text as HANA. Whatever it would fix is fixed now.
    const settled = this.settle(this.open(fixed.lines.text));
    return settled.lines.text === fixed.lines.text ? fixed : this.open(settled.lines.text, fromTsql);
  }

  private open(text: string, fromTsql?: boolean): Draft {
    const document = this.language(text, this.settings);
    this.fromTsql = fromTsql ?? (this.settings.fromTsql || document.holdsTsql());
    return draftOf(document, this.fromTsql);
  }

  /** Fixes until nothing changes. Fixes that undo each other stop it where the cycle began. */
  private settle(first: Draft): Draft {
    const seen = new Set<string>();
    for (let draft = first; ;) {
      const fixes = draft.problems.flatMap(({ fix }) =>
        fix?.edits.length && (fix.kind === 'safe' || this.kind === 'unsafe') ? [fix] : [],
      );
      if (fixes.length === 0) return draft;
      const key = fingerprint(draft.lines.text);
      const next = seen.has(key) ? undefined : this.pass(draft, fixes);
      if (!next) return draft;
      // A fix that never stops applying is wrong, and so is all that it did.
      if (seen.add(key).size > MAX_PASSES) return first;
      draft = next;
    }
  }

  private pass(draft: Draft, fixes: Fix[]): Draft | undefined {
    for (let waiting = fixes; waiting.length > 0;) {
      const chosen = compatible(waiting, draft.lines.text.length);
      const result = this.apply(draft, chosen) ?? this.applyHarmless(draft, chosen);
      if (result && result.lines.text !== draft.lines.text) return draftOf(result, this.fromTsql);
      const tried = new Set(chosen);
      waiting = waiting.filter((fix) => !tried.has(fix));
    }
    return undefined;
  }

  /** Undefined if the fixes add a syntax error or lose a comment. */
  private apply(draft: Draft, fixes: Fix[]): Document | undefined {
    const edits = fixes.flatMap((fix) => fix.edits);
    const result = this.language(applyEdits(draft, edits), this.settings);
    return result.faults() <= draft.faults && result.comments.length >= draft.comments ? result : undefined;
  }

  /** Finds the harmful fixes by halving, and applies the others. */
  private applyHarmless(draft: Draft, fixes: Fix[]): Document | undefined {
    const harmless = (group: Fix[], failed = false): Fix[] => {
      if (!failed && this.apply(draft, group)) return group;
      const half = group.length >> 1;
      return half === 0 ? [] : [...harmless(group.slice(0, half)), ...harmless(group.slice(half))];
    };
    const kept = harmless(fixes, true);
    return kept.length === 0 ? undefined : (this.apply(draft, kept) ?? this.apply(draft, kept.slice(0, 1)));
  }
}

/** Lints a text. With `fix` it first applies the safe fixes, or the unsafe ones too. */
export function lint(text: string, settings: Settings, fix?: FixKind, language: Language = sql): Outcome {
  if (!fix) {
    const document = language(text, settings);
    return { lines: document.lines, problems: check(document, settings.fromTsql || document.holdsTsql()) };
  }
  const { lines, problems } = new FixLoop(settings, language, fix).run(text);
  // A fix that is still on offer was dropped by the guards.
  for (const problem of problems) if (problem.fix?.kind === 'safe' || fix === 'unsafe') problem.fix = undefined;
  return { lines, problems };
}
