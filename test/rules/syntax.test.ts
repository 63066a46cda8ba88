import { testRule } from '../support/linter';

testRule(
  'syntax-error',
  ['SELECT 1 FROM T\nSELECT 2 FROM T'],
  [
    {
      code: 'SELECT 1 FROM T;\nSELECT ,',
      errors: [{ line: 2, column: 8, endColumn: 9, message: 'Expected an expression, found `,`.' }],
    },
    ['DO BEGIN\n  n := 1 -- one\n  n := 2;\nEND', '1', 'DO BEGIN\n  n := 1; -- one\n  n := 2;\nEND'],
  ],
);

testRule('not-sql', ['COLUMN TABLE T (A INT)'], [['schema = "S";\nquery = "SELECT 1";', 'schema']]);

testRule(
  'require-semicolon',
  ['COMMIT;\nCOMMIT', '== version=1\nTABLE T (A INT)\n== migration=1'],
  [['SELECT 1 FROM T -- a\nCOMMIT', 'T', 'SELECT 1 FROM T; -- a\nCOMMIT']],
);

testRule(
  'require-from-dummy',
  ['SELECT ${columns_and_table}', 'SELECT @a = 1'],
  [
    ['select (select 1) where 1 = 1', ['select', 'select'], 'select (select 1 from dummy) from dummy where 1 = 1'],
    ['SELECT 1 INTO n -- why', 'SELECT', 'SELECT 1 INTO n FROM DUMMY -- why'],
    ['SELECT *', 'SELECT'],
  ],
);

testRule(
  'require-end-if',
  ['IF :a = 1 THEN COMMIT; ELSEIF :a = 2 THEN COMMIT; END IF;'],
  [
    ['IF :a = 1 THEN COMMIT;', 'IF', 'IF :a = 1 THEN COMMIT; END IF;'],
    [
      'BEGIN\r\n\tIF :a = 1 THEN\r\n\t\tCOMMIT; -- why\r\nEND',
      'IF',
      'BEGIN\r\n\tIF :a = 1 THEN\r\n\t\tCOMMIT; -- why\r\n\tEND IF;\r\nEND',
    ],
    ['IF :a = 1 THEN\n  COMMIT;\nROLLBACK;', 'IF', undefined, 'IF :a = 1 THEN\n  COMMIT;\nEND IF;\nROLLBACK;'],
    {
      name: 'the inner IF, which took the END IF of the outer one',
      code: 'IF :a = 1 THEN\n  IF :b = 1 THEN\n    COMMIT;\nELSE\n  ROLLBACK;\nEND IF;',
      errors: [{ line: 2 }],
      unsafeOutput: 'IF :a = 1 THEN\n  IF :b = 1 THEN\n    COMMIT;\n  END IF;\nELSE\n  ROLLBACK;\nEND IF;',
    },
  ],
);
