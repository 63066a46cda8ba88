import { testRule } from '../support/linter';

const inProcedure = (body) => `CREATE PROCEDURE P (IN n INT) AS BEGIN ${body} END`;
const withCursor = (body) => inProcedure(`DECLARE a INT; DECLARE CURSOR c FOR SELECT ID FROM T; ${body}`);
/** A case whose code and fixed texts stand in a procedure. */
const inside = (body, at, ...outputs) => [inProcedure(body), at, ...outputs.map((each) => each && inProcedure(each))];

testRule(
  'assignment-operator',
  [inProcedure('DECLARE t TABLE (A INT); t = :u;')],
  [inside('DECLARE a INT; a = (SELECT 1 FROM T);', '=', 'DECLARE a INT; a := (SELECT 1 FROM T);')],
);

testRule(
  'variable-colon',
  [inProcedure('SELECT n FROM T;'), inProcedure('CALL Q(n);'), inProcedure('UPDATE T SET n = 1;')],
  [
    inside('IF n > 0 THEN COMMIT; END IF;', 'n', 'IF :n > 0 THEN COMMIT; END IF;'),
    inside('SELECT 1 FROM T WHERE "Id" = n;', 'n', undefined, 'SELECT 1 FROM T WHERE "Id" = :n;'),
  ],
);

testRule(
  'prefer-elseif',
  ['IF :a = 1 THEN COMMIT; ELSE IF :a = 2 THEN COMMIT; END IF; COMMIT; END IF;'],
  [
    [
      'IF :a = 1 THEN\n  COMMIT;\nELSE IF :a = 2 THEN\n  COMMIT;\nEND IF;\nEND IF;',
      'ELSE IF',
      'IF :a = 1 THEN\n  COMMIT;\nELSEIF :a = 2 THEN\n  COMMIT;\nEND IF;',
    ],
  ],
);

testRule(
  'prefer-table-variable',
  [inProcedure('CREATE LOCAL TEMPORARY TABLE #T (A INT); CALL Q();')],
  [inside('CREATE LOCAL TEMPORARY TABLE #T (A INT);', '#T')],
);

const temporary = (store) => `CREATE GLOBAL TEMPORARY ${store} TABLE T (A INT); UPDATE T SET A = 1`;
testRule(
  'temp-table-dml',
  [{ code: temporary('COLUMN'), target: 'cloud' }],
  [[temporary('COLUMN'), 'T', undefined, temporary('ROW')]],
);

testRule(
  'quote-dynamic-schema',
  [inProcedure("s := 'Version ' || :n || '.0';")],
  [inside("s := 'SELECT 1 FROM ' || :db || '.T';", ':db', undefined, `s := 'SELECT 1 FROM "' || :db || '".T';`)],
);

testRule(
  'exec-for-missing-object',
  ['DROP VIEW V', inProcedure('CREATE TABLE T (A INT); DROP TABLE T; CREATE TABLE T (B INT);')],
  [
    inside(
      'DROP TABLE T; CREATE TABLE T (A INT);',
      'DROP TABLE T',
      undefined,
      `EXEC 'DROP TABLE T'; CREATE TABLE T (A INT);`,
    ),
    inside(`DROP TABLE "it's";`, `DROP TABLE "it's"`, undefined, `EXEC 'DROP TABLE "it''s"';`),
    inside(
      'IF NOT EXISTS (SELECT 1 FROM SYS.TABLES WHERE A = 1) THEN CREATE TABLE T (A INT); END IF;',
      'T',
      undefined,
      "IF NOT EXISTS (SELECT 1 FROM SYS.TABLES WHERE A = 1) THEN EXEC 'CREATE TABLE T (A INT)'; END IF;",
    ),
  ],
);

testRule(
  'cursor-lifecycle',
  [
    withCursor('IF :n = 1 THEN OPEN c; END IF; FETCH c INTO a; CLOSE c;'),
    withCursor('OPEN c; WHILE NOT c::NOTFOUND DO FETCH c INTO a; END WHILE; CLOSE c;'),
  ],
  [
    [withCursor('OPEN c; CLOSE c; FETCH c INTO a;'), 'FETCH c INTO a'],
    [withCursor('OPEN c;'), 'OPEN c'],
    [withCursor('OPEN c; FETCH c INTO a, a; CLOSE c;'), 'FETCH c INTO a, a'],
    [withCursor('OPEN c; WHILE NOT c::NOTFOUND DO a := 1; END WHILE; CLOSE c;'), 'c::NOTFOUND'],
  ],
);
