import { fixed, messagesOf } from '../support/linter';

const found = async (text) => (await messagesOf(text)).map(({ line, ruleId }) => `${line} ${ruleId}`);

test.each([
  ['SELECT 1; -- sqllint-disable-line\nSELECT 2;', ['2 require-from-dummy']],
  [
    '/* sqllint-disable-next-line require-from-dummy -- why */\nSELECT CardCode FROM OCRD, (SELECT 1);',
    ['2 identifier-case'],
  ],
  [
    'SELECT 1;\n-- sqllint-disable\nSELECT 2;\n-- sqllint-enable\nSELECT 3;',
    ['1 require-from-dummy', '5 require-from-dummy'],
  ],
  [
    '-- sqllint-disable\nSELECT 1;\n-- sqllint-enable identifier-case\nSELECT CardCode FROM OCRD, (SELECT 1);',
    ['4 identifier-case'],
  ],
  ['SELECT 1; -- sqllint-disable-line require-from-dummy, no-cursor', ['1 no-unused-disable']],
  ["SELECT '-- sqllint-disable-line'", ['1 require-from-dummy']],
])('%j', async (text, expected) => expect(await found(text)).toEqual(expected));

test('what is disabled is not fixed', async () => {
  expect(await fixed('SELECT 1; -- sqllint-disable-line\nSELECT 2;')).toBe(
    'SELECT 1; -- sqllint-disable-line\nSELECT 2 FROM DUMMY;',
  );
});

test("SAP's pragma silences the matching rule for the next statement", async () => {
  const text =
    "DO BEGIN\n@AnalyzerSuppress('SAP.UNNECESSARY_VARIABLE.CONSISTENCY')\nDECLARE a INT;\nDECLARE b INT;\nEND";
  expect(await found(text)).toEqual(['4 no-unused-variable']);
});

test("SAP's pragmas may be stacked, and reach into a block", async () => {
  const pragma = (name) => `@AnalyzerSuppress('SAP.${name}.CONSISTENCY')`;
  const block = (...names) => `${names.map(pragma).join(' ')} BEGIN DECLARE a INT; END;`;
  const text = `DO BEGIN\n${block('UNNECESSARY_VARIABLE', 'OTHER')}\n${block('OTHER')}\nEND`;
  expect(await found(text)).toEqual(['3 no-unused-variable']);
});
