import type { LintMessage } from '../engine/result';
import { TextLines } from '../syntax/text-lines';
import { colors } from './colors';
import type { Formatter } from './formatter';
import { levelOf, printable, shownPath, tally, totals } from './text';

const WIDTH = 110;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60]/g;

function shown(code: string): string {
  return printable(code.replaceAll('\t', '    '));
}

function width(code: string): number {
  return shown(code).replace(WIDE, '  ').length;
}

/** The line of a finding and the marks under it. A long line is cut to the part around the finding. */
function frame(lines: TextLines, { line, column, endLine, endColumn }: LintMessage): [code: string, marks: string] {
  const span = lines.lineSpan(line);
  const at = span.start + column - 1;
  const start = column > WIDTH - 30 ? at - 40 : span.start;
  const end = Math.min(span.end, start + WIDTH);
  const cut = start > span.start ? '…' : '';
  const code = lines.textOf({ start, end }).trimEnd();
  const marked = code.slice(at - start, endLine === line ? at - start + endColumn - column : undefined);
  const marks = ' '.repeat(width(cut + code.slice(0, at - start))) + '^'.repeat(Math.max(width(marked), 1));
  return [cut + shown(code) + (end < span.end - 2 ? '…' : ''), marks];
}

export const stylish: Formatter = (results, context) => {
  if (results.every(({ messages }) => messages.length === 0)) return '';
  const { cwd, color } = context;
  const paint = colors(color);
  const output: string[] = [];
  for (const { filePath, messages, source } of results) {
    if (messages.length === 0) continue;
    const lines = source === undefined ? undefined : new TextLines(source);
    const file = printable(shownPath(cwd, filePath));
    for (const each of messages) {
      const tint = each.severity === 2 ? paint.red : paint.yellow;
      const place = paint.bold(`${file}:${each.line}:${each.column}`);
      output.push(`${place} ${tint(levelOf(each))} ${printable(each.message)} ${paint.dim(printable(each.ruleId))}`);
      if (lines && each.ruleId !== 'file-error') {
        const [code, marks] = frame(lines, each);
        const number = String(each.line).padStart(4);
        output.push(
          `${paint.dim(`${number} |`)} ${code}`,
          `${paint.dim(`${' '.repeat(number.length)} |`)} ${tint(marks)}`,
        );
      }
      for (const { desc } of each.suggestions ?? [])
        output.push(`     ${paint.cyan('suggestion:')} ${printable(desc)}`);
      output.push('');
    }
  }
  const [found = '', ...fixes] = tally(results);
  return [...output, paint.bold((totals(results).errors > 0 ? paint.red : paint.yellow)(found)), ...fixes, ''].join(
    '\n',
  );
};
