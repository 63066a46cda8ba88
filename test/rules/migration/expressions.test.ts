import { errorsOf, fixed, migrated, testMigrations } from '../../support/linter';

const select = (expression) => `SELECT ${expression} FROM T`;
const expressions = (pairs, options = {}) =>
  testMigrations(
    pairs.map((pair) => pair.map(select)),
    options,
  );

describe('functions that both dialects have stay', () => {
  test.each([
    "ASCII(S), CHAR(5), NCHAR(5), UNICODE(S), LEFT(S, 1), RIGHT(S, 1), LOWER(S), UPPER(S), LTRIM(RTRIM(S)), REPLACE(S, 'a', 'b'), SUBSTRING(S, 4, 2)",
    "LCASE(S), UCASE(S), LPAD(S, 9), RPAD(S, 9, '-'), SUBSTR_AFTER(S, 'a'), SUBSTR_BEFORE(S, 'a'), TRIM(S), CONCAT('a', 'b')",
    'ABS(N), ACOS(N), ASIN(N), ATAN(N), BITAND(N, 1), CEILING(N), CEIL(N), COS(N), COSH(N), COT(N), EXP(N), FLOOR(N), GREATEST(N, 1), LEAST(N, 1), MOD(N, 2), POWER(N, 2)',
    'YEAR(D), MONTH(D), CURRENT_TIMESTAMP, CURRENT_USER, COALESCE(N, 1), NULLIF(N, 1), CAST(S AS int), CAST(S AS date), GROUPING_ID(N)',
  ])('%s', async (list) => expect(await migrated(select(list), { from: 'tsql' })).toBe(select(list)));
});

describe('functions', () => {
  expressions([
    ['ISNULL( A , 0 )', 'IFNULL( A , 0 )'],
    ['LEN(S), LEN(RTRIM(S))', 'LENGTH(RTRIM(S)), LENGTH(RTRIM(S))'],
    ["CHARINDEX('a' /* needle */, S, 2)", "LOCATE(S, 'a' /* needle */, 2)"],
    ["CONCAT(S, NULL, 'b')", "IFNULL(TO_NVARCHAR(S), '') || 'b'"],
    ["CONCAT_WS(', ', A, B)", "SUBSTRING(IFNULL(', ' || A, '') || IFNULL(', ' || B, ''), 3)"],
    ["STUFF(S, 2, 3, 'X')", "CASE WHEN LENGTH(S) >= 2 THEN LEFT(S, 1) || 'X' || SUBSTRING(S, 5) END"],
    ["REPLICATE('ab', 3), SPACE(N)", "LPAD('', 6, 'ab'), CASE WHEN N >= 0 THEN LPAD('', N, ' ') END"],
    ['STR(N, 8, 2)', 'LPAD(TO_VARCHAR(TO_DECIMAL(ROUND(N, 2), 38, 2)), 8)'],
    [
      "FORMAT(D, 'dd.MM.yyyy HH:mm'), FORMAT(D, 'MMM yy')",
      "TO_VARCHAR(D, 'DD.MM.YYYY HH24:MI'), INITCAP(TO_VARCHAR(D, 'MON YY'))",
    ],
    ["PATINDEX('%[0-9]%', S)", "LOCATE_REGEXPR('[0-9]' FLAG 'is' IN S)"],
    [
      'IIF(A > 1, 1, 0) * 2, CHOOSE(N, A, B)',
      'CASE WHEN A > 1 THEN 1 ELSE 0 END * 2, CASE N WHEN 1 THEN A WHEN 2 THEN B END',
    ],
    [
      'ATN2(1, 2), LOG(9), LOG10(N), SQUARE(A + 1), ROUND(N, 2, 1)',
      'ATAN2(1, 2), LN(9), LOG(10.0, N), POWER(A + 1, 2), ROUND(N, 2, ROUND_DOWN)',
    ],
    [
      "COUNT_BIG(DISTINCT A), STRING_AGG(S, ',') WITHIN GROUP (ORDER BY S)",
      "COUNT(DISTINCT A), STRING_AGG(S, ',' ORDER BY S)",
    ],
    [
      'GETDATE(), GETUTCDATE(), DAY(D), EOMONTH(D, 1)',
      'CURRENT_TIMESTAMP, CURRENT_UTCTIMESTAMP, DAYOFMONTH(D), LAST_DAY(ADD_MONTHS(D, 1))',
    ],
    ['DATEFROMPARTS(Y, M + 1, 1)', "TO_DATE(TO_VARCHAR(Y * 10000 + (M + 1) * 100 + 1), 'YYYYMMDD')"],
    ['db_name(), SUSER_NAME()', 'CURRENT_SCHEMA, CURRENT_USER'],
    ['2 * 7 % 4, (A + 1) % 2, A & 4', 'MOD(2 * 7, 4), MOD(A + 1, 2), BITAND(A, 4)'],
  ]);

  test.each([
    'REVERSE(S)',
    'ISDATE(S)',
    "FORMAT(N, 'C')",
    'CHARINDEX(?, ?)',
    'CONVERT(varchar, D, 131)',
    'TRY_CAST(S AS date)',
  ])('%s stays, as an error', async (call) => {
    expect(await fixed(select(call), { fix: 'unsafe' })).toBe(select(call));
    expect(await errorsOf(select(call))).toHaveLength(1);
  });
});

describe('dates', () => {
  expressions([
    [
      'DATEADD(yy, 1, D), DATEADD(qq, N, D), DATEADD(m, -1, D), DATEADD(wk, A + 1, D), DATEADD(d, 1, D)',
      'ADD_YEARS(D, 1), ADD_MONTHS(D, N * 3), ADD_MONTHS(D, -1), ADD_DAYS(D, (A + 1) * 7), ADD_DAYS(D, 1)',
    ],
    [
      "DATEADD(hh, 1.5, D), DATEADD(mi, 2, '2020-01-01'), DATEADD(ss, N, D), DATEADD(ms, -3, D)",
      "ADD_SECONDS(D, TO_INT(1.5) * 3600), ADD_SECONDS(TO_TIMESTAMP('2020-01-01'), 120), ADD_SECONDS(D, N), ADD_SECONDS(D, -0.003)",
    ],
    ['DATEDIFF(d, D, GETDATE())', 'DAYS_BETWEEN(TO_DATE(D), CURRENT_DATE)'],
    ['2 * DATEDIFF(year, A, B)', '2 * (YEAR(B) - YEAR(A))'],
    ['DATEADD(mm, DATEDIFF(mm, 0, D), 0)', "ADD_MONTHS('1900-01-01', (YEAR(D) - 1900) * 12 + MONTH(D) - 1)"],
    ['DATEDIFF(hour, A, B)', 'DAYS_BETWEEN(TO_DATE(A), TO_DATE(B)) * 24 + HOUR(B) - HOUR(A)'],
    ['DATEDIFF(s, A, B)', 'SECONDS_BETWEEN(TO_SECONDDATE(A), TO_SECONDDATE(B))'],
    [
      'DATEPART(yyyy, D), DATEPART(mm, D), DATEPART(dd, D), DATEPART(dy, D), DATEPART(hh, D), DATEPART(mi, D), DATEPART(ss, D)',
      'YEAR(D), MONTH(D), DAYOFMONTH(D), DAYOFYEAR(D), HOUR(D), MINUTE(D), TO_INT(SECOND(D))',
    ],
    ['DATEPART(q, D), DATEPART(dw, D)', 'TO_INT((MONTH(D) + 2) / 3), MOD(WEEKDAY(D) + 1, 7) + 1'],
    ['DATEPART(wk, D)', 'TO_INT((DAYOFYEAR(D) - MOD(WEEKDAY(D) + 1, 7) + 12) / 7)'],
    [
      'DATENAME(m, D), DATENAME(dw, D), DATENAME(yy, D)',
      'INITCAP(MONTHNAME(D)), INITCAP(DAYNAME(D)), TO_NVARCHAR(YEAR(D))',
    ],
    ['GETDATE() - 1, GETDATE() + 0.5', 'ADD_DAYS(CURRENT_TIMESTAMP, -1), ADD_SECONDS(CURRENT_TIMESTAMP, 0.5 * 86400)'],
  ]);

  test('the first day of the week makes the fix safe', async () => {
    const code = select('DATEPART(dw, D), DATEPART(week, D)');
    const monday = select('WEEKDAY(D) + 1, WEEK(D)');
    expect(await fixed(code)).toBe(code);
    expect(await fixed(code, { config: { rules: { 'no-tsql-datepart': ['error', { dateFirst: 1 }] } } })).toBe(monday);
    expect(await fixed(`SET DATEFIRST 1\n${code}`)).toBe(monday);
  });
});

describe('conversions', () => {
  const plain = [
    'char(3)',
    'bigint',
    'float',
    'int',
    'real',
    'smallint',
    'tinyint',
    'time',
    'varchar',
    'nvarchar(9)',
    'date',
  ];
  expressions([
    ...plain.map((type) => [`CONVERT(${type}, S)`, `CAST(S AS ${type})`]),
    [
      'CONVERT(varbinary(max), S), CONVERT(nvarchar(max), S), CONVERT(datetime, S)',
      'CAST(S AS BLOB), CAST(S AS nvarchar(5000)), CAST(S AS TIMESTAMP)',
    ],
    ['CONVERT(decimal(5,4), N)', 'CAST(ROUND(N, 4) AS decimal(5,4))'],
    [
      'CONVERT(date, GETDATE()), CONVERT(time, SYSDATETIME()), CONVERT(date, GETUTCDATE()), CONVERT(time, SYSUTCDATETIME())',
      'CURRENT_DATE, CURRENT_TIME, CURRENT_UTCDATE, CURRENT_UTCTIME',
    ],
    [
      'CONVERT(varchar, D, 112), CONVERT(nvarchar(10), D, 105), CONVERT(varchar, D, 3), CONVERT(varchar, D, 23)',
      "TO_VARCHAR(D, 'YYYYMMDD'), TO_NVARCHAR(D, 'DD-MM-YYYY'), TO_VARCHAR(D, 'DD/MM/YY'), TO_VARCHAR(D, 'YYYY-MM-DD')",
    ],
    [
      'CONVERT(char(5), D, 108), CONVERT(varchar(3), D, 120), CONVERT(varchar, D, 106)',
      "TO_VARCHAR(D, 'HH24:MI'), LEFT(TO_VARCHAR(D, 'YYYY-MM-DD HH24:MI:SS'), 3), INITCAP(TO_VARCHAR(D, 'DD MON YYYY'))",
    ],
    ["CONVERT(varchar(4), '20200517', 103)", "CAST('20200517' AS varchar(4))"],
    [
      "CONVERT(date, '20200517', 112), CONVERT(datetime, '17/05/2020 08:30', 103)",
      "TO_DATE('20200517', 'YYYYMMDD'), TO_TIMESTAMP('17/05/2020 08:30', 'DD/MM/YYYY HH24:MI')",
    ],
    ['TRY_CAST(S AS int)', String.raw`CASE WHEN S LIKE_REGEXPR '^\s*[-+]?\d+\s*$' THEN CAST(S AS int) END`],
  ]);
});

describe('text that is valid in both dialects', () => {
  const pairs = [
    ['SUBSTRING(S, 0, 3), SUBSTRING(S, 0, N)', 'SUBSTRING(S, 1, 2), SUBSTRING(S, 1, N - 1)'],
    ['2 / LOG(8, 2)', '2 / (LN(8) / LN(2))'],
    ["CONCAT(UPPER(S), 'b')", "IFNULL(UPPER(S), '') || 'b'"],
    ['AVG(LENGTH(S))', 'TO_INT(AVG(LENGTH(S)))'],
    ['CAST(N AS DECIMAL)', 'CAST(ROUND(N, 0) AS DECIMAL(18,0))'],
    [
      "IFNULL(LENGTH(S), ''), IFNULL(UPPER(S), 0), YEAR('01/31/2020')",
      "IFNULL(LENGTH(S), 0), IFNULL(UPPER(S), '0'), YEAR('2020-01-31')",
    ],
    [
      "CASE WHEN S NOT LIKE '[a-c]._%' THEN 1 END",
      String.raw`CASE WHEN S NOT LIKE_REGEXPR '^[a-c]\..' FLAG 'is' THEN 1 END`,
    ],
  ];
  expressions(pairs, { from: 'tsql' });
  test.each(pairs)('%s stays in a HANA file', async (code) => expect(await migrated(select(code))).toBe(select(code)));
});
