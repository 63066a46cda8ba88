import { testRule } from '../support/linter';

const procedure = (body) =>
  `CREATE PROCEDURE P (IN s NVARCHAR(99), IN n INT) AS BEGIN DECLARE q NVARCHAR(999); ${body} END`;
const RUN = "EXEC 'DROP TABLE ' || :s;";

testRule(
  'no-sql-injection',
  [
    "EXEC 'DELETE FROM T WHERE A = ?' USING :s;",
    "EXEC 'x' || :n || ESCAPE_DOUBLE_QUOTES(:s) || TO_INT(:s) || REPLACE(:s, '''', '''''');",
    "EXEC 'x' || REPLACE(:s, (''''), '''''');",
    "q := :s; q := 'x'; EXEC :q;",
    "q := CASE WHEN :s = 'a' THEN 'b' ELSE 'c' END; EXEC :q;",
    `IF IS_SQL_INJECTION_SAFE(:s) = 1 THEN ${RUN} END IF;`,
    `IF :n = 1 OR IS_SQL_INJECTION_SAFE(:s) <> 1 THEN SIGNAL SQL_ERROR_CODE 10000; END IF; ${RUN}`,
    `IF UPPER(:s) NOT IN ('A', 'B') THEN RETURN; END IF; ${RUN}`,
  ].map(procedure),
  [
    [RUN, ':s'],
    ["IF :n = 1 THEN q := TRIM(:s); ELSE q := 'x'; END IF; EXEC :q;", ':q'],
    ['WHILE :n > 0 DO EXEC :q; SELECT :s INTO q FROM DUMMY; END WHILE;', ':q'],
    [`IF IS_SQL_INJECTION_SAFE(:s) = 0 THEN COMMIT; END IF; ${RUN}`, ':s'],
    [`IF :s = 'A' THEN COMMIT; ELSE ${RUN} END IF;`, ':s'],
    ['t = APPLY_FILTER(T, :s);', ':s'],
  ].map(([body, at]) => [procedure(body), at]),
);
