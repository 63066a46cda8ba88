import { testRule } from '../support/linter';

const procedure = (body) => `CREATE PROCEDURE P (IN n INT, OUT r INT) AS BEGIN DECLARE a INT; ${body} END`;
const cases = (...pairs) => pairs.map(([body, at]) => [procedure(body), at]);

testRule(
  'no-unused-variable',
  ['r := a;', 'FOR a IN 1..2 DO COMMIT; END FOR;', 'CALL Q(a);'].map(procedure),
  cases(['a := 1;', 'a'], ['r := :a; t = SELECT 1 FROM U;', 't']),
);

testRule(
  'no-unused-value',
  [
    'a := 1; IF :n = 1 THEN a := 2; END IF; r := :a;',
    'WHILE :n > 0 DO r := :a; a := :n; END WHILE;',
    'DECLARE EXIT HANDLER FOR SQLEXCEPTION r := :a; a := 1; COMMIT; a := 2; COMMIT;',
    'DECLARE CURSOR c FOR SELECT :a FROM T; a := 1; OPEN c;',
    'r := 1; IF :n = 1 THEN RETURN; END IF; r := 2;',
  ].map(procedure),
  cases(
    ['a := 1; IF :n = 1 THEN a := 2; ELSE a := 3; END IF; r := :a;', 'a'],
    ['r := :a; SELECT 1 INTO a FROM T;', 'a'],
  ),
);

testRule(
  'no-unassigned-variable',
  ['IF :n = 1 THEN a := 1; END IF; r := :a;', 'CALL Q(:a); r := :a;', 'SELECT "A" INTO a FROM T;'].map(procedure),
  cases(['r := :a + :a; a := 1;', ':a'], ['IF :n = 1 THEN a := 1; RETURN; END IF; r := :a;', ':a']),
);

testRule(
  'no-dynamic-commit',
  [procedure("EXEC 'SELECT COMMITS FROM T';")],
  [[procedure("EXEC ('rollback');"), "EXEC ('rollback')", procedure('ROLLBACK;')]],
);

testRule(
  'no-select-in-scalar-function',
  ['CREATE FUNCTION F RETURNS TABLE (N INT) AS BEGIN RETURN SELECT N FROM T; END'],
  [['CREATE FUNCTION F RETURNS r INT AS BEGIN r = (SELECT (select 1 FROM U) FROM T); END', 'SELECT']],
);

testRule('no-ce-function', [], cases(["t = CE_PROJECTION(:u, [CE_CALC('1', INT) AS N]);", 'CE_PROJECTION']));
