import fs from 'node:fs';
import path from 'node:path';
import { project, ROOT } from '../support/project';

const rules = (body) =>
  `{ own: { meta: { description: 'Own.' }, create: ({ report, edit }) => ({ Literal(at) { ${body} } }) } }`;
const TWO = rules(`if (at.value === '1') report({ at, message: 'Write 2.', fix: edit.replace(at, '2') });`);

test('the example plugin reports, fixes and formats from outside the package', () => {
  const p = project();
  fs.cpSync(path.join(ROOT, 'examples', 'plugin'), p.cwd, { recursive: true });
  fs.mkdirSync(p.at('node_modules'));
  fs.symlinkSync(ROOT, p.at('node_modules/hana-sqllint'), 'junction');
  expect(p.rules()).toEqual({ 'customers.sql': ['house/no-company-schema'] });
  expect(p.run('--format', 'house/count').stdout).toBe('1 errors\n');
  expect(p.run('--fix-unsafe').status).toBe(0);
  expect(p.read('customers.sql')).toBe('SELECT "CardName" FROM OCRD\n');
});

test.each([
  ['./team.cjs', { 'team.cjs': `module.exports = { rules: ${TWO} };` }],
  ['./team.mjs', { 'team.mjs': `await 0; export default { rules: ${TWO} };` }],
  ['team', { 'node_modules/sqllint-plugin-team/index.js': `exports.rules = ${TWO};` }],
  [
    'sqllint-plugin-team',
    {
      'node_modules/sqllint-plugin-team/package.json': { type: 'module', exports: { import: './main.js' } },
      'node_modules/sqllint-plugin-team/main.js': `export const rules = ${TWO};`,
    },
  ],
])('the plugin %s loads', (name, files) => {
  const p = project({
    ...files,
    '.sqllintrc.json': { plugins: [name], rules: { 'team/own': 'error' } },
    'a.sql': 'SELECT 1 FROM DUMMY',
  });
  expect(p.run('--fix').status).toBe(0);
  expect(p.read('a.sql')).toBe('SELECT 2 FROM DUMMY');
});

test('a rule that throws is named, the rest goes on, and the exit code is 2', () => {
  const p = project({
    'team.cjs': `exports.rules = ${rules("throw new Error('boom');")};`,
    '.sqllintrc.json': { plugins: ['./team.cjs'], rules: { 'team/own': 'warn' } },
    'a.sql': 'SELECT 1, 2',
  });
  const { status, stdout } = p.run('-f', 'compact');
  expect(status).toBe(2);
  expect(stdout.match(/^a\.sql.*team\/own.*boom/gm)).toHaveLength(1);
  expect(stdout).toContain('require-from-dummy');
});

test('a rule whose needsNodes is no list runs on every file', () => {
  const p = project({
    'team.cjs': `exports.rules = ${TWO}; exports.rules.own.meta.needsNodes = 'Update';`,
    '.sqllintrc.json': { plugins: ['./team.cjs'], rules: { 'team/own': 'warn' } },
    'a.sql': 'SELECT 1 FROM DUMMY',
  });
  expect(p.rules()).toEqual({ 'a.sql': ['team/own'] });
});
