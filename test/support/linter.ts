import { builtInRules } from '../../rules';
import { lintText, RuleTester } from '../../src';

const ALONE = { configFile: false as const };

/** Runs one rule's cases. An invalid case is `[code, text at each report, output, unsafe output]`. */
export function testRule(id, valid, invalid, defaults = {}) {
  const cases = invalid.map((each) => {
    if (!Array.isArray(each)) return each;
    const [code, at, output, unsafeOutput] = each;
    return { code, errors: [at].flat().map((text) => ({ at: text })), output, unsafeOutput };
  });
  new RuleTester(defaults).run(id, builtInRules.get(id), { valid, invalid: cases });
}

export async function messagesOf(code, options = {}) {
  return (await lintText(code, { ...ALONE, ...options })).messages;
}

export async function errorsOf(code, options = {}) {
  return (await messagesOf(code, options)).filter(({ severity }) => severity === 2).map(({ ruleId }) => ruleId);
}

export async function fixed(code, options = {}) {
  return (await lintText(code, { ...ALONE, fix: true, ...options })).output ?? code;
}

/** The text after `--fix-unsafe`. It must have no error left, and a second run must change nothing. */
export async function migrated(code, options = {}) {
  const output = await fixed(code, { fix: 'unsafe', ...options });
  expect([output, await errorsOf(output, options)]).toEqual([output, []]);
  expect(await fixed(output, { fix: 'unsafe', ...options })).toBe(output);
  return output;
}

/** Checks pairs of T-SQL and its migration. */
export function testMigrations(pairs, options = {}) {
  test.each(pairs)('%s', async (before, after) => {
    expect(await migrated(before, options)).toBe(after);
  });
}
