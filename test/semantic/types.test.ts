import { BUSINESS_ONE } from '../../src/config/schema';
import { analyze } from '../../src/semantic/semantic';
import { holdsTsql } from '../../src/semantic/tsql-evidence';
import { parse } from '../../src/syntax/parse';
import { SourceCode } from '../../src/syntax/source-code';

test.each([
  ['1', 'integer'],
  ['1 / 2', 'decimal'],
  ['"DocNum" * 2', 'integer'],
  ['"DocTotal" - 1', 'decimal'],
  ['"CardCode" + "CardName"', 'string'],
  ['"DocNum" + \'1\'', 'integer'],
  ['MAX("DocDate")', 'timestamp'],
  ['CAST(X AS DATE)', 'date'],
  ['CASE WHEN 1 = 1 THEN NULL ELSE "DocNum" END', 'integer'],
  ['(SELECT N FROM (SELECT "CardName" AS N FROM OCRD))', 'string'],
  ["IFNULL(X, '')", 'string, guessed'],
  ["IFNULL(X, 'none')", 'string'],
  ['X + Y', 'unknown'],
])('%s is %s', (expression, expected) => {
  const source = new SourceCode(parse(`SELECT ${expression} FROM OINV`));
  const { kind, guessed } = analyze(source, [BUSINESS_ONE], false).typeOf(source.all('SelectItem')[0].expression);
  expect(kind + (guessed ? ', guessed' : '')).toBe(expected);
});

test.each([
  ['SELECT [a] FROM t', true],
  ['SELECT ISNULL(a, 0) FROM t', true],
  ['SELECT a FROM dbo.t', true],
  ['SELECT TOP 1 a, LOG(2, 8) FROM t', false],
  ['CREATE FUNCTION LEN (s INT) RETURNS r INT AS BEGIN r = 1; END; SELECT LEN(1) FROM t', false],
])('%s holds T-SQL: %s', (text, expected) => expect(holdsTsql(new SourceCode(parse(text)))).toBe(expected));
