import { defineRule, operandsOf, type Expression } from '../../src/plugin';

const DDL =
  /^\s*(?:CREATE|DROP|ALTER|RENAME|TRUNCATE|COMMENT|GRANT|REVOKE|SET|COMMIT|ROLLBACK|MERGE\s+DELTA|IMPORT|EXPORT)\b/i;

/** DDL that is the same on every call, apart from the current schema. It has to be in EXEC to compile. */
function isConstantDdl(sql: Expression): boolean {
  const parts = operandsOf(sql, '||', '+');
  const [first] = parts;
  const isConstant = (part: Expression): boolean =>
    part.type === 'Literal' || (part.type === 'FunctionCall' && part.name.startsWith('CURRENT_'));
  return first?.type === 'Literal' && DDL.test(first.value) && parts.every(isConstant);
}

export default defineRule({
  meta: {
    description: 'Prefer static SQL to EXEC and EXECUTE IMMEDIATE.',
    reason: `A statement in a string is checked and planned only when it runs, on every call. Constant DDL is left
      alone, because EXEC is how a procedure names an object that may not exist yet.`,
    guide: '7',
    preset: 'warn',
    analyzerRule: 'USE_OF_DYNAMIC_SQL',
    needsNodes: ['Exec'],
    examples: {
      bad: ["CREATE PROCEDURE P (IN n INT) AS BEGIN\n  EXEC 'DELETE FROM BINS WHERE ID = ' || :n;\nEND"],
      good: [
        'CREATE PROCEDURE P (IN n INT) AS BEGIN\n  DELETE FROM BINS WHERE ID = :n;\nEND',
        "DO BEGIN EXEC 'DROP VIEW V'; END",
      ],
    },
  },
  create: ({ sourceCode, report }) => ({
    Exec(exec) {
      if (isConstantDdl(exec.sql)) return;
      report({
        at: sourceCode.firstToken(exec),
        message: 'Dynamic SQL is checked and planned anew on every call. Use a static statement if you can.',
      });
    },
  }),
});
