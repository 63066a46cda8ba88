import fs from 'node:fs';
import path from 'node:path';
import { project, ROOT } from '../support/project';

const QUERY = 'SELECT * FROM OCRD WHERE CardCode = 1;';
const [STAR, CASE] = ['no-select-star', 'identifier-case'];
const NO_STAR = { rules: { [STAR]: 'off' } };
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  ['.sqllintrc.json', NO_STAR],
  ['.sqllintrc.json', `\ufeff${JSON.stringify(NO_STAR)}\r\n\x1a`],
  ['.sqllintrc.json', utf16(JSON.stringify(NO_STAR))],
  ['.sqllintrc', NO_STAR],
  ['.sqllintrc.yaml', utf16(`rules:\r\n  ${STAR}: off\r\n`)],
  ['.sqllintrc.cjs', `module.exports = ${JSON.stringify(NO_STAR)}`],
  ['sqllint.config.mjs', `export default ${JSON.stringify(NO_STAR)}`],
  ['package.json', { sqllint: NO_STAR }],
])('%s is read (%#)', (name, content) => {
  expect(project({ [name]: content, 'a.sql': QUERY }).rules()).toEqual({ 'a.sql': [CASE] });
});

test('the nearest config applies, with what it extends and overrides', () => {
  const p = project({
    '.sqllintrc.json': {
      ...NO_STAR,
      overrides: [{ files: 'old/**', rules: { [CASE]: 'off' } }],
      ignorePatterns: ['skip*'],
    },
    'own/.sqllintrc.json': {},
    'child/.sqllintrc.json': { extends: '../.sqllintrc.json' },
    ...Object.fromEntries(['a.sql', 'skip.sql', 'old/a.sql', 'own/a.sql', 'child/a.sql'].map((name) => [name, QUERY])),
  });
  expect(p.rules()).toEqual({ 'a.sql': [CASE], 'child/a.sql': [CASE], 'old/a.sql': [], 'own/a.sql': [STAR, CASE] });
  expect(p.rules('a.sql', '--rule', `${STAR}:warn`)).toEqual({ 'a.sql': [STAR, CASE] });
});

test('the example config is valid', () => {
  const p = project({ '.sqllintrc.json': fs.readFileSync(path.join(ROOT, '.sqllintrc.example.json')), 'a.sql': QUERY });
  expect(p.rules()).toEqual({ 'a.sql': [CASE] });
});

test.each([
  [{ rule: {} }, '`rules`'],
  [{ rules: { 'no-select-stars': 'off' } }, '`no-select-star`'],
  [{ rules: { [STAR]: 'warning' } }, 'warn'],
  [{ rules: { 'no-tsql-datepart': ['error', { dateFrist: 1 }] } }, '`dateFirst`'],
  [{ rules: { 'no-tsql-datepart': ['error', { dateFirst: 'x' }] } }, 'dateFirst'],
  [{ extends: 'sqllint:recomended' }, 'sqllint:recommended'],
  [{ extends: './.sqllintrc.json' }, 'extends itself'],
  [{ target: 'clod' }, 'cloud'],
  [{ target: 'CLOUD' }, '`cloud`'],
  [{ target: null }, 'It does not match'],
  [{ schema: 'ddl/*.sql' }, 'ddl/*.sql'],
  [{ plugins: ['absent'] }, 'absent'],
  [{ embedded: { call: [] } }, '`calls`'],
  ['{ "rules": ', 'Cannot read'],
  ['[]', 'object'],
])('%j is refused with a hint at %s', (config, hint) => {
  const p = project({ '.sqllintrc.json': config, 'a.sql': QUERY });
  const { status, stderr } = p.run('--fix');
  expect([status, p.read('a.sql')]).toEqual([2, QUERY]);
  expect(stderr).toContain('.sqllintrc.json');
  expect(stderr).toContain(hint);
});

test.each([
  ['t.sql', 'CREATE TABLE BINS ("Código" INT);'],
  ['t.hdbtable', 'COLUMN TABLE BINS ("Código" INT)'],
  ['t.csv', 'TABLE_NAME,COLUMN_NAME\nBINS,Código\n'],
  ['t.csv', Buffer.from('sep=;\r\n;TABLE_NAME;COLUMN_NAME\r\n1;BINS;Código\r\n;;\r\n', 'latin1')],
  ['t.csv', utf16('#TYPE System.Data.DataRow\r\n"TABLE_NAME","COLUMN_NAME"\r\n"BINS","Código"\r\n')],
  ['t.txt', 'COLUMN_NAME\tTABLE_NAME\rCódigo\tBINS\r1 row selected\r'],
])('the schema %s is read (%#)', (name, content) => {
  const p = project({ [name]: content, 'q.sql': 'SELECT código FROM BINS;' });
  p.run('--schema', name, '--fix', 'q.sql');
  expect(p.read('q.sql')).toBe('SELECT "Código" FROM BINS;');
});

test('--config takes an extension in upper case', () => {
  expect(project({ 'C.JSON': NO_STAR, 'a.sql': QUERY }).rules('-c', 'C.JSON')).toEqual({ 'a.sql': [CASE] });
});

test.each(['BINS,Code', 'TABLE_NAME,COLUMN_NAME\n'])('the CSV %j is refused', (csv) => {
  const { status, stderr } = project({ 't.csv': csv, 'q.sql': QUERY }).run('--schema', 't.csv');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/t\.csv.*header/)]);
});

test("a file's result does not depend on the other files of the run", () => {
  const p = project({ 'a.sql': 'CREATE TABLE BINS ("Code" INT);', 'b.sql': 'SELECT code FROM BINS;' });
  expect(p.rules()['b.sql']).toEqual([]);
});
