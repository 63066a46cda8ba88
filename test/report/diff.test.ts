import { applyPatch } from 'diff';
import fc from 'fast-check';
import { unifiedDiff } from '../../src/report/diff';

const diffOf = (before, after) => unifiedDiff('a.sql', before, after, false);
const marked = (diff, mark) =>
  diff
    .split('\n')
    .slice(2)
    .filter((line) => line.startsWith(mark));
const numbered = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('');

test('hunks have three lines of context, and mark a missing line end', () => {
  const before = `a\n${numbered(7, String)}b\r\nc`;
  expect(diffOf(before, before.replace('a', 'A').replace('c', 'C\nD')).split('\n')).toEqual([
    ...['--- a/a.sql', '+++ b/a.sql'],
    ...['@@ -1,4 +1,4 @@', '-a', '+A', ' 0', ' 1', ' 2'],
    ...['@@ -7,4 +7,5 @@', ' 5', ' 6', ' b\r', '-c', '\\ No newline at end of file'],
    ...['+C', '+D', '\\ No newline at end of file', ''],
  ]);
});

test.each([
  ['distinct lines', (n) => `line ${n}`],
  ['repeated lines', (n) => `line ${n % 6}`],
])('a long file of %s shows only the lines that change', (_, line) => {
  const after = numbered(30_000, (n) => (n % 2 ? line(n).toUpperCase() : line(n)));
  const diff = diffOf(numbered(30_000, line), after);
  expect([marked(diff, '-').length, marked(diff, '+').length]).toEqual([15_000, 15_000]);
});

test('a long file in which every line changes is one hunk', () => {
  const diff = diffOf('a\n'.repeat(30_000), 'b\n'.repeat(20_000));
  expect(marked(diff, '@')).toEqual(['@@ -1,30000 +1,20000 @@']);
});

test('the patch turns the old text into the new', () => {
  const pair = fc.tuple(
    fc.nat(40),
    fc.oneof(
      { weight: 6, arbitrary: fc.constant(null) },
      { weight: 1, arbitrary: fc.array(fc.nat(40), { maxLength: 3 }) },
    ),
  );
  const property = fc.property(
    fc.array(pair, { maxLength: 600, size: 'max' }),
    fc.constantFrom('', '\n'),
    (pairs, end) => {
      const before = pairs.map(([line]) => line).join('\n') + end;
      const after = pairs.flatMap(([line, others]) => others ?? [line]).join('\n') + end;
      expect(applyPatch(before, diffOf(before, after))).toBe(after);
    },
  );
  fc.assert(property, { seed: 20, numRuns: 150 });
});
