import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { builtInRules } from '../../rules';
import { exampleOf } from '../../src/report/rule-help';
import { fixed, messagesOf } from '../support/linter';
import { ROOT } from '../support/project';

const optionsFor = ({ target, extension = '.sql' }) => ({
  preset: 'all',
  config: { target },
  filePath: `example${extension}`,
});

describe.each([...builtInRules])('%s', (id, { meta }) => {
  test('has a reason, and reports each bad example', async () => {
    expect(meta.reason).toMatch(/\.$/);
    expect(meta.examples.bad.length).toBeGreaterThan(0);
    for (const example of meta.examples.bad.map(exampleOf)) {
      const messages = await messagesOf(example.code, optionsFor(example));
      expect(messages.map(({ ruleId }) => ruleId)).toContain(id);
      for (const { fixKind } of messages.filter((each) => each.ruleId === id && each.fixKind))
        expect(meta.fixes).toContain(fixKind);
      if (example.fixed !== undefined)
        expect(await fixed(example.code, { ...optionsFor(example), fix: 'unsafe' })).toBe(example.fixed);
    }
  });

  test('accepts each good example', async () => {
    expect(meta.examples.good.length).toBeGreaterThan(0);
    for (const example of meta.examples.good.map(exampleOf)) {
      const messages = await messagesOf(example.code, optionsFor(example));
      expect(messages.filter(({ ruleId, severity }) => ruleId === id || severity === 2)).toEqual([]);
    }
  });
});

test('every rule file is registered under its name', () => {
  const files = fs.readdirSync(path.join(ROOT, 'rules'), { recursive: true }).filter((file) => file.endsWith('.ts'));
  const rules = files.filter((file) =>
    fs.readFileSync(path.join(ROOT, 'rules', file), 'utf8').includes('export default defineRule'),
  );
  expect(rules.map((file) => path.basename(file, '.ts')).sort()).toEqual([...builtInRules.keys()].sort());
});

test('the generated files are up to date', () => {
  const { stdout, status } = spawnSync(process.execPath, ['scripts/generate.mjs', '--check'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect([stdout, status]).toEqual(['', 0]);
});
