import fs from 'node:fs';
import { project } from '../support/project';

const OLD = 'SELECT CardCode FROM OCRD;\n';
const USE = ['--baseline', 'base.json'];

function accepted(files) {
  const p = project(files);
  expect(p.run(...USE, '--update-baseline').status).toBe(0);
  return p;
}

test('only new findings fail, also after lines have moved', () => {
  const p = accepted({ 'db/a.sql': OLD });
  p.write('db/a.sql', `-- note\r\n\r\n    ${OLD}`);
  expect(p.rules(...USE)).toEqual({ 'db/a.sql': [] });
  p.write('db/a.sql', `${OLD}${OLD}SELECT 1;`);
  expect(p.rules(...USE)).toEqual({ 'db/a.sql': ['identifier-case', 'require-from-dummy'] });
});

test('a file of format version 1 opens, also with backslashes', () => {
  const p = project({
    'db/a.sql': OLD,
    'base.json': '{"version":1,"files":{"db\\\\a.sql":{"identifier-case 2d29bac26918a44b":1}}}',
  });
  expect(p.rules(...USE)).toEqual({ 'db/a.sql': [] });
});

test('the file is sorted, and pruning drops what is gone and accepts nothing new', () => {
  const p = accepted({ 'c.sql': OLD, 'b.sql': OLD, 'a.sql': OLD });
  const files = () => Object.keys(JSON.parse(p.read('base.json')).files);
  expect(files()).toEqual(['a.sql', 'b.sql', 'c.sql']);
  fs.rmSync(p.at('a.sql'));
  p.write('b.sql', 'SELECT 1;');
  expect(p.run(...USE).stderr).toContain('--prune-baseline');
  expect(p.run(...USE, '--prune-baseline').status).toBe(1);
  expect(files()).toEqual(['c.sql']);
});

test('a file that was not read is never accepted', () => {
  const p = project({ 'a.sql': Buffer.from([1, 0, 0, 0, 2, 0, 0, 7]) });
  expect(p.run(...USE, '--update-baseline').status).toBe(1);
});

test.each([
  ['{"version":2,"files":{}}', 'newer sqllint'],
  ['{"rules":{}}', 'not a baseline'],
  ['{"version":1,', 'base.json'],
])('%s is refused and kept', (content, cause) => {
  const p = project({ 'a.sql': OLD, 'base.json': content });
  const { status, stderr } = p.run(...USE, '--update-baseline');
  expect([status, p.read('base.json')]).toEqual([2, content]);
  expect(stderr).toContain(cause);
});
