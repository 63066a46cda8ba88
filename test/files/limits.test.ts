import fs from 'node:fs';
import { project } from '../support/project';

const nested = (open, close, depth, core = '1') => open.repeat(depth) + core + close.repeat(depth);
const chain = (term, operator) => Array.from({ length: 10_000 }, (_, n) => term.replaceAll('#', n)).join(operator);

/** The rules that report after --fix-unsafe. The caps turn runaway work into a failure, and measure nothing. */
function afterFixing(text) {
  const p = project({ 'a.sql': text });
  const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=512' };
  const { stdout } = p.spawn(['-f', 'json', '--quiet', '--fix-unsafe'], { env, timeout: 120_000 });
  return [...new Set(JSON.parse(stdout)[0].messages.map(({ ruleId }) => ruleId))];
}

test.each([
  ['500 brackets', `SELECT ${nested('(', ')', 500)} FROM DUMMY`],
  ['200 subqueries', nested('SELECT A FROM (', ') X', 200, 'SELECT 1 A FROM DUMMY')],
  ['400 IFs', `DO BEGIN ${nested('IF 1 = 1 THEN ', ' END IF;', 400, 'SELECT 1 FROM DUMMY;')} END`],
  ['40 REPLACEs', `SELECT ${nested('REPLACE(', ", 'a', 'b')", 40, 'CardName')} FROM OCRD`],
  ['40 CASEs', `SELECT ${nested('CASE WHEN 1 = 1 THEN ', ' END', 40, 'CardName')} FROM OCRD`],
  ['40 IIFs', `SELECT ${nested('IIF(1 = 1, ', ", 'b')", 40, 'CardName')} FROM OCRD`],
  ['a chain of ||', `SELECT ${chain('CardName', ' || ')} FROM OCRD`],
  ['a chain of +', `SELECT ${chain("ISNULL(CardName, '#')", ' + ')} FROM OCRD`],
  ['a chain of OR', `SELECT 1 FROM OCRD WHERE ${chain("CardCode = '#'", ' OR ')}`],
  ['a chain of UNION ALL', chain('SELECT # AS N', ' UNION ALL ')],
  ['a chain of ELSEIF', `DO BEGIN DECLARE n INT = 1; IF ${chain(':n = # THEN n = 0;', ' ELSEIF ')} END IF; END`],
  ['10,000 T-SQL statements', `DECLARE @n INT\n${chain('SET @n = @n + #', '\n')}\nSELECT @n`],
  ['a line of 1 MB', `SELECT 1 FROM OCRD WHERE CardCode IN (${"'C0000001', ".repeat(90_000)}'C')`],
])('%s can be linted and fixed', (_, text) => {
  expect(afterFixing(text)).toEqual([]);
});

test.each([
  ['too deep nesting', `SELECT ${nested('(', ')', 100_000)} FROM DUMMY`],
  ['an unclosed string', `SELECT '${'a '.repeat(500_000)}`],
  ['unclosed comments', `SELECT 1 FROM DUMMY ${'/* '.repeat(300_000)}`],
])('%s is a syntax error', (_, text) => {
  expect(afterFixing(text)).toEqual(['syntax-error']);
});

test('a file over 64 MB is reported, and the others are linted', () => {
  const p = project({ 'a.sql': '', 'b.sql': 'SELECT 1' });
  fs.truncateSync(p.at('a.sql'), 64 * 2 ** 20 + 1);
  expect(p.rules()).toEqual({ 'a.sql': ['file-error'], 'b.sql': ['require-from-dummy'] });
});

test('a file just under 64 MB is linted', () => {
  const p = project({ 'a.sql': `/*${' '.repeat(63 * 2 ** 20)}*/\nSELECT 1` });
  expect(p.run('-f', 'compact').stdout).toMatch(/^a\.sql:2:.*require-from-dummy/);
});
