import { messagesOf, testRule } from '../support/linter';

const column = (type) => `CREATE TABLE T (A ${type})`;
const SAME =
  'bigint decimal(9,2) int smallint tinyint float real date time char(1) varchar(9) text nchar(1) nvarchar(9) binary(9) varbinary(9) timestamp';
const MAPPED = {
  bit: 'TINYINT',
  smallmoney: 'DECIMAL(10,4)',
  money: 'DECIMAL(19,4)',
  'datetime2(3)': 'TIMESTAMP',
  smalldatetime: 'SECONDDATE',
  ntext: 'NCLOB',
  image: 'BLOB',
  uniqueidentifier: 'NVARCHAR(36)',
  'time(7)': 'TIME',
};

testRule(
  'no-tsql-type',
  [
    ...SAME.split(' ').map(column),
    'SELECT MONEY AS BIT FROM T',
    'DO BEGIN DECLARE t TABLE (A INT); DECLARE CURSOR c FOR SELECT 1 FROM T; END',
  ],
  [
    ...Object.entries(MAPPED).map(([type, hana]) => [column(type), type, column(type === 'time(7)' ? 'time' : hana)]),
    ...['datetimeoffset', 'hierarchyid', 'sql_variant', 'xml'].map((type) => [column(type), type]),
    ['SELECT CAST(N AS bit) FROM T', 'bit', 'SELECT CAST(SIGN(ABS(N)) AS TINYINT) FROM T'],
  ],
);

testRule(
  'prefer-hana-type',
  [],
  [
    [column('datetime'), 'datetime', column('TIMESTAMP')],
    [column('numeric(9,2)'), 'numeric', column('DECIMAL(9,2)')],
  ],
);

testRule(
  'no-max-length',
  ['SELECT MAX(A) FROM T'],
  [
    {
      code: column('varchar( MAX )'),
      options: { length: 99 },
      errors: [{ column: 19 }],
      output: column('varchar( 99 )'),
    },
  ],
);

testRule('require-length', [column('CHAR')], [['DO BEGIN DECLARE s VARCHAR; END', 'VARCHAR']]);

testRule('unicode-prefix', ["SELECT 'n''a' FROM T"], [["SELECT n'a' FROM T", "n'a'", "SELECT N'a' FROM T"]]);

testRule(
  'integer-division',
  [
    'SELECT A / 2, 4 / 2, 1.0 / 2, FLOOR(1 / 2), 1 / 3 * 100 FROM T',
    'SELECT FLOOR(7 / 2 - 1), 1 / 0 FROM T',
    'DO BEGIN DECLARE n INT := 9; n := :n / 2; END',
  ],
  [
    ['SELECT "DocNum" / 2 FROM OINV', '/'],
    {
      code: 'SELECT (-7 / 2) * 3 FROM T',
      from: 'tsql',
      errors: [{ at: '/' }],
      unsafeOutput: 'SELECT TO_INT(-7 / 2) * 3 FROM T',
    },
    {
      code: 'SELECT FLOOR(CAST(A AS BIGINT) / 2) FROM T',
      from: 'tsql',
      errors: [{ at: '/' }],
      unsafeOutput: 'SELECT FLOOR(TO_BIGINT(CAST(A AS BIGINT) / 2)) FROM T',
    },
  ],
);

testRule(
  'concat-operator',
  [
    "SELECT A + B, A + '1', '1' + '2', UPPER(A) + B FROM T",
    "SELECT IFNULL(LEFT(A, 1), '0') + IFNULL(RIGHT(A, 1), '0') FROM T",
    `SELECT "DocDate" + ' 10:00' FROM OINV`,
  ],
  [
    ["SELECT A + B + 'x' + C FROM T", '+', "SELECT A || B || 'x' || C FROM T"],
    ["SELECT 'n' + (1 + 2) FROM T", '+', "SELECT 'n' || (1 + 2) FROM T"],
    ["SELECT 'a' + + 'b' FROM T", ['+', '+ '], "SELECT 'a' || 'b' FROM T"],
    [
      'SELECT N + N FROM (SELECT "CardName" AS N FROM OCRD)',
      '+',
      'SELECT N || N FROM (SELECT "CardName" AS N FROM OCRD)',
    ],
    {
      code: 'SELECT UPPER(A) + B FROM T',
      from: 'tsql',
      errors: [{ at: '+' }],
      unsafeOutput: 'SELECT UPPER(A) || B FROM T',
    },
  ],
);

test('a division in an HDI artifact is written for HANA', async () => {
  const idsOf = async (filePath) =>
    (await messagesOf('VIEW V AS SELECT 1 / 2 AS H FROM T', { filePath })).map(({ ruleId }) => ruleId);
  expect([await idsOf('v.hdbview'), await idsOf('v.sql')]).toEqual([[], ['integer-division']]);
});
