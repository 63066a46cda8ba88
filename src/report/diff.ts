import { colors } from './colors';
import { lineChanges, type Change } from './line-changes';
import { printable } from './text';

const CONTEXT = 3;

interface Hunk {
  whole: Change;
  parts: Change[];
}

/** With their line feeds. */
function linesOf(text: string): string[] {
  return (text.includes('\n') ? text : text.replaceAll('\r', '\n')).match(/[^\n]+\n?|\n/g) ?? [];
}

/** Changes whose context would touch share a hunk. */
function hunksOf(changes: readonly Change[]): Hunk[] {
  const hunks: Hunk[] = [];
  for (const change of changes) {
    const last = hunks.at(-1);
    if (last && change.oldStart - last.whole.oldEnd <= 2 * CONTEXT) {
      last.whole = { ...last.whole, oldEnd: change.oldEnd, newEnd: change.newEnd };
      last.parts.push(change);
    } else hunks.push({ whole: change, parts: [change] });
  }
  return hunks;
}

/** An empty range is named by the line before it. */
function rangeText(start: number, end: number): string {
  return `${start === end ? start : start + 1},${end - start}`;
}

/** A unified diff that `git apply` takes, unless the text holds characters that had to be spelled out. */
export function unifiedDiff(file: string, source: string, output: string, color: boolean): string {
  const paint = colors(color);
  const [before, after] = [linesOf(source), linesOf(output)];
  const body = [paint.bold(`--- a/${printable(file)}`), paint.bold(`+++ b/${printable(file)}`)];
  const show = (mark: string, lines: string[], tint: (text: string) => string = String): void => {
    for (const line of lines) {
      body.push(tint(mark + printable(line.replace(/\r?\n?$/, ''))) + (/\r\n?$/.test(line) ? '\r' : ''));
      if (!line.endsWith('\n')) body.push('\\ No newline at end of file');
    }
  };
  for (const { whole, parts } of hunksOf(lineChanges(before, after))) {
    const above = Math.min(CONTEXT, whole.oldStart);
    const below = Math.min(CONTEXT, before.length - whole.oldEnd);
    const oldRange = rangeText(whole.oldStart - above, whole.oldEnd + below);
    body.push(paint.cyan(`@@ -${oldRange} +${rangeText(whole.newStart - above, whole.newEnd + below)} @@`));
    let shown = whole.oldStart - above;
    for (const { oldStart, oldEnd, newStart, newEnd } of parts) {
      show(' ', before.slice(shown, oldStart));
      show('-', before.slice(oldStart, oldEnd), paint.red);
      show('+', after.slice(newStart, newEnd), paint.green);
      shown = oldEnd;
    }
    show(' ', before.slice(shown, shown + below));
  }
  return [...body, ''].join('\n');
}
