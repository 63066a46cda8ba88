import { load } from '../packages/load';
import { colors } from './colors';
import { printable } from './text';

/** A unified diff that `git apply` takes, unless the text holds characters that had to be spelled out. */
export function unifiedDiff(file: string, before: string, after: string, color: boolean): string {
  const paint = colors(color);
  const tints: Record<string, ((text: string) => string) | undefined> = { '+': paint.green, '-': paint.red };
  const lines = (text: string): string => (text.includes('\n') ? text : text.replaceAll('\r', '\n'));
  const { hunks } = load('diff').structuredPatch(file, file, lines(before), lines(after), '', '', { context: 3 });
  const body = hunks.flatMap((hunk) => [
    paint.cyan(`@@ -${hunk.oldStart},${hunk.oldLines} +${hunk.newStart},${hunk.newLines} @@`),
    ...hunk.lines.map(
      (line) =>
        (tints[line.charAt(0)] ?? String)(printable(line.replace(/\r$/, ''))) + (line.endsWith('\r') ? '\r' : ''),
    ),
  ]);
  return [paint.bold(`--- a/${printable(file)}`), paint.bold(`+++ b/${printable(file)}`), ...body, ''].join('\n');
}
