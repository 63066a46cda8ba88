import { partitionPoint } from '../syntax/search';
import type { TextLines } from '../syntax/text-lines';
import type { Span } from '../syntax/tokens';
import type { Problem } from './problem';
import type { ActiveRule } from './settings';

export const UNUSED_DISABLE = 'no-unused-disable';

const DIRECTIVE =
  /^(?:--+|\/\*+|\/\/+|#|'|REM\b)\s*sqllint-(disable-next-line|disable-line|disable|enable)(?![\w-])([^]*?)(?:\s--(?:\s[^]*)?)?(?:\*+\/)?$/i;

interface Directive extends Span {
  action: string;
  /** Undefined stands for all rules. */
  ruleId: string | undefined;
  used: boolean;
}

function directivesIn(lines: TextLines, comments: readonly Span[]): Directive[] {
  return comments.flatMap((comment) => {
    const [, action, list = ''] = DIRECTIVE.exec(lines.textOf(comment)) ?? [];
    if (!action) return [];
    const ids = list.split(/[\s,]+/).filter(Boolean);
    return (ids.length > 0 ? ids : [undefined]).map((ruleId) => ({
      start: comment.start,
      end: comment.end,
      action: action.toLowerCase(),
      ruleId,
      used: false,
    }));
  });
}

/** Drops the problems that a comment disables, and reports each comment that disables nothing. */
export function applyDisableComments(
  lines: TextLines,
  comments: readonly Span[],
  problems: Problem[],
  rules: readonly ActiveRule[],
): Problem[] {
  if (!lines.text.includes('sqllint-')) return problems;
  const directives = directivesIn(lines, comments);
  const ranges = directives.filter(({ action }) => !action.endsWith('line'));
  const byLine = new Map<number, Directive[]>();
  for (const directive of directives.filter(({ action }) => action.endsWith('line'))) {
    const line =
      directive.action === 'disable-line'
        ? lines.position(directive.start).line
        : lines.position(directive.end).line + 1;
    byLine.set(line, [...(byLine.get(line) ?? []), directive]);
  }
  const rangesByRule = new Map<string, Directive[]>();
  const kept = problems.filter((problem) => {
    if (problem.fatal) return true;
    const applies = ({ ruleId }: Directive): boolean => ruleId === undefined || ruleId === problem.ruleId;
    const own = rangesByRule.get(problem.ruleId) ?? ranges.filter(applies);
    rangesByRule.set(problem.ruleId, own);
    const latest = own[partitionPoint(own, ({ start }) => start <= problem.start) - 1];
    const directive =
      byLine.get(lines.position(problem.start).line)?.find(applies) ??
      (latest?.action === 'disable' ? latest : undefined);
    if (directive) directive.used = true;
    return !directive;
  });
  const severity = rules.find(({ id }) => id === UNUSED_DISABLE)?.severity;
  if (!severity) return kept;
  const unused = directives.filter(({ used, action }) => !used && action !== 'enable');
  return kept.concat(
    unused.map(({ start, end, ruleId }) => {
      const what = ruleId ? `\`${ruleId}\` reports nothing here` : 'Nothing is reported here';
      return { ruleId: UNUSED_DISABLE, severity, message: `${what}. Remove it from the disable comment.`, start, end };
    }),
  );
}
