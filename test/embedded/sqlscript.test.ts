import { errorsOf, fixed, messagesOf } from '../support/linter';

const block = (body) => `DO BEGIN DECLARE q NVARCHAR(99); DECLARE t NVARCHAR(9) := UPPER('t'); ${body} END`;

test.each([
  ["EXEC 'SELECT ISNULL(CardCode, ''-'') FROM OCRD';", `EXEC 'SELECT IFNULL("CardCode", ''-'') FROM OCRD';`],
  [
    "q := 'SELECT CardCode '; q := :q || 'FROM OCRD'; EXEC :q;",
    `q := 'SELECT "CardCode" '; q := :q || 'FROM OCRD'; EXEC :q;`,
  ],
  ["EXEC 'SELECT GETDATE() FROM ' || :t;", "EXEC 'SELECT CURRENT_TIMESTAMP FROM ' || :t;"],
  [
    "EXEC 'DO BEGIN EXEC ''SELECT GETDATE()''; END';",
    "EXEC 'DO BEGIN EXEC ''SELECT CURRENT_TIMESTAMP FROM DUMMY''; END';",
  ],
])('fixes %s', async (before, after) => expect(await fixed(block(before))).toBe(block(after)));

test('a report points into the string', async () => {
  const [, message] = await messagesOf("EXEC 'SELECT ''a'', CardCode FROM OCRD';");
  expect(message).toMatchObject({ ruleId: 'identifier-case', column: 21, endColumn: 29 });
});

test('a constant string must parse, and an unknown part causes no error', async () => {
  expect(await errorsOf(block("EXEC 'SELECT ,';"))).toEqual(['syntax-error']);
  expect(await errorsOf(block("EXEC 'SELECT 1 ' || :t || ' WHERE (' || :t; EXEC 'not SQL';"))).toEqual([]);
});
