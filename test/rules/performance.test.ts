import { testRule } from '../support/linter';

const block = (body) => `DO BEGIN ${body} END`;
const loop = (body) => block(`WHILE 1 = 1 DO ${body} END WHILE;`);

testRule('no-cursor', [], [[block('DECLARE CURSOR c FOR SELECT 1 FROM T; OPEN c; CLOSE c;'), 'c']]);
testRule(
  'no-dynamic-sql',
  [block("EXEC 'DROP VIEW ' || CURRENT_SCHEMA || '.V';")],
  [
    [block("EXECUTE IMMEDIATE 'DROP VIEW ' || :v;"), 'EXECUTE'],
    [block("EXEC 'SELECT 1 FROM T';"), 'EXEC'],
  ],
);
testRule(
  'order-by-collation',
  ['SELECT UPPER("CardName"), X FROM OCRD ORDER BY 1, 2'],
  [['SELECT "CardName" FROM OCRD ORDER BY "Balance", 1', '1']],
);
testRule(
  'explicit-table-store',
  ['CREATE TABLE T LIKE U', 'CREATE ROW TABLE T (A INT)'],
  [['TABLE T (A INT)', 'TABLE']],
);
testRule(
  'no-mixed-ce',
  [block('a = CE_COLUMN_TABLE(T); SELECT * FROM :a;')],
  [[block('a = SELECT 1 FROM T; b = CE_UNION_ALL(:a, :a); c = CE_UNION_ALL(:b, :b);'), 'CE_UNION_ALL']],
);
testRule('sequence-reset-by', ['ALTER SEQUENCE S RESTART WITH 1'], [['CREATE SEQUENCE S START WITH 1', 'S']]);
testRule(
  'no-select-star',
  [
    'SELECT 1 FROM T WHERE EXISTS (SELECT * FROM U)',
    'WITH c AS (SELECT A FROM T) SELECT * FROM c',
    'SELECT * FROM #T, :t, SYS.TABLES',
    block('t = SELECT * FROM T;'),
    block('INSERT INTO :t SELECT * FROM T;'),
    'CALL FILL_BINS(); SELECT * FROM BINS',
  ],
  [
    ['SELECT a.*, b.* FROM T a, (SELECT 1 FROM U) b', 'a.*'],
    ['INSERT INTO U SELECT * FROM T', '*'],
    ['CALL FILL_BINS(); SELECT * FROM OINV', '*'],
    ['DROP PROCEDURE P; CREATE PROCEDURE P AS BEGIN SELECT * FROM BINS; END', '*'],
  ],
);
testRule(
  'no-unbounded-select',
  ['SELECT A FROM T LIMIT 1', 'INSERT INTO U SELECT A FROM T'],
  [['SELECT A FROM T WHERE A = 1 UNION select SUM(A) OVER () FROM U', 'select']],
);
testRule(
  'no-query-in-loop',
  [loop('SELECT 1 INTO n FROM DUMMY; SELECT A INTO n FROM :t;')],
  [[loop('n := (SELECT MAX(A) FROM T);'), 'n']],
);
testRule(
  'no-dml-in-loop',
  [loop('INSERT INTO :t VALUES (1);')],
  [[loop('IF :n = 1 THEN DELETE FROM T; END IF;'), 'DELETE']],
);
testRule(
  'prefer-bulk-insert',
  ['INSERT INTO T VALUES (1); INSERT INTO U VALUES (1); COMMIT; INSERT INTO U VALUES (1)'],
  [
    {
      code: 'COMMIT;\nINSERT INTO T VALUES (1);\nINSERT INTO t VALUES (2);',
      errors: [{ line: 2, message: /^2 single/ }],
    },
  ],
  { options: { minimum: 2 } },
);
testRule(
  'no-repeated-subquery',
  ['SELECT (SELECT A FROM T) FROM U; SELECT (SELECT A FROM T) FROM U'],
  [['SELECT (SELECT A FROM T), (select "A" from t) FROM U', '(select "A" from t)']],
);

const totals = (aggregate, filter = '') =>
  block(`a = SELECT ${aggregate}(N) FROM T GROUP BY A, B; b = SELECT ${aggregate}(N) FROM T ${filter} GROUP BY B;`);
testRule('reuse-aggregation', [totals('AVG'), totals('SUM', 'WHERE N > 1')], [[totals('SUM'), 'GROUP BY B']]);
testRule(
  'reduce-dependencies',
  [
    block('SEQUENTIAL EXECUTION a = SELECT N FROM T; b = SELECT N FROM :a;'),
    block('a = SELECT N FROM T; DELETE FROM U; b = SELECT N FROM U;'),
  ],
  [[block('a = SELECT N FROM T; DELETE FROM V; b = SELECT N FROM U;'), 'DELETE']],
);
