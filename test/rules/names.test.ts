import { messagesOf, testRule } from '../support/linter';

testRule(
  'quote-identifiers',
  [
    'SELECT label FROM bins',
    'SELECT canceled FROM AAAR',
    'SELECT 1 AS Total FROM T',
    'SELECT Table_Name FROM SYS.TABLES',
    'SELECT BinId FROM T WHERE BINID = 1',
    'SELECT "BinId" FROM MyView',
    'SELECT aisle, shelf, depth, isFree FROM BinStock',
    'DO BEGIN b = SELECT BinId FROM BINS; SELECT 1 FROM :b; END',
  ],
  [
    ['SELECT aisle, shelf, depth, U_Bin FROM T', 'U_Bin', undefined, 'SELECT aisle, shelf, depth, "U_Bin" FROM T'],
    ['SELECT "Aisle", isFree FROM T, :t', 'isFree', undefined, 'SELECT "Aisle", "isFree" FROM T, :t'],
    ['SELECT BinAisle FROM OITM, :t', 'BinAisle', undefined, 'SELECT "BinAisle" FROM OITM, :t'],
    ['SELECT BinId FROM Bins', ['BinId', 'Bins'], undefined, 'SELECT "BinId" FROM "Bins"'],
    ['SELECT absentry FROM AAAR', 'absentry', undefined, 'SELECT "AbsEntry" FROM AAAR'],
    ['SELECT whscode FROM AAAR', 'whscode', undefined, 'SELECT "WhsCode" FROM AAAR'],
    ['SELECT cardcode FROM OCRD, T', 'cardcode', undefined, 'SELECT "CardCode" FROM OCRD, T'],
    {
      code: 'SELECT id AS n FROM T',
      options: { all: true },
      errors: [{ at: 'id' }, { at: 'n' }],
      unsafeOutput: 'SELECT "id" AS "n" FROM T',
    },
  ],
);

testRule(
  'quote-special-names',
  ['SELECT S.NEXTVAL, LEFT(A, 1), CHAR(9), ROW FROM #T'],
  [
    ['SELECT 1 FROM @bins', '@bins', 'SELECT 1 FROM "@BINS"'],
    ['CREATE TABLE 1_T (@A INT)', ['1_T', '@A'], 'CREATE TABLE "1_T" ("@A" INT)'],
    ['SELECT N FROM shop.db::Sales.Items', 'shop.db::Sales.Items', 'SELECT N FROM "shop.db::Sales.Items"'],
    ['SELECT 1 AS Out, start FROM T', ['Out', 'start'], 'SELECT 1 AS "Out", "START" FROM T'],
    {
      code: 'CREATE PROCEDURE P (IN row INT) AS BEGIN SELECT :row FROM DUMMY; END',
      target: 'cloud',
      errors: [{ at: 'row' }],
      output: 'CREATE PROCEDURE P (IN "ROW" INT) AS BEGIN SELECT :"ROW" FROM DUMMY; END',
    },
  ],
);

test('the schema before an assigned column is not taken for its table', async () => {
  expect(await messagesOf('CREATE TABLE "s".t (a INT); UPDATE "s".t SET "s".t.a = 2 WHERE a = 1;')).toEqual([]);
});

test('an HDI definition that quotes no name is left alone', async () => {
  const idsOf = async (code) => (await messagesOf(code, { filePath: 'v.hdbview' })).map(({ ruleId }) => ruleId);
  expect(await idsOf('VIEW shop_Open AS SELECT createdAt FROM shop_Orders')).toEqual([]);
  expect(await idsOf('VIEW V AS SELECT createdAt, "orderId" FROM ORDERS')).toEqual(['quote-identifiers']);
});
