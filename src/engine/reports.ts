// Turns what a rule reports, or throws, into a problem.
import { sortedEdits, type Problem } from './problem';
import type { Report } from './rule';
import type { ActiveRule } from './settings';

export function toProblem(
  { id, severity }: ActiveRule,
  { at, message, fix, guess, suggestions }: Report,
  length: number,
): Problem {
  const problem: Problem = { ruleId: id, severity, message, start: at.start, end: at.end };
  if (typeof message !== 'string' || !(at.start >= 0 && at.end >= at.start))
    throw new TypeError('A report needs `at` and `message`.');
  const edits = fix && fix !== 'later' ? sortedEdits(fix, length) : [];
  if (edits.length > 0 || fix === 'later') {
    problem.fix = { kind: guess ? 'unsafe' : 'safe', edits };
    if (guess) problem.message += ` ${guess}`;
  }
  if (suggestions)
    problem.suggestions = suggestions.map((each) => ({ ...each, edits: sortedEdits(each.edits, length) }));
  return problem;
}

export function crashOf({ id }: ActiveRule, error: unknown, { start, end } = { start: 0, end: 0 }): Problem {
  const cause = error instanceof Error ? error.message : String(error);
  return {
    ruleId: id,
    severity: 2,
    fatal: true,
    message: `The rule \`${id}\` failed on this file: ${cause}`,
    start,
    end,
  };
}
