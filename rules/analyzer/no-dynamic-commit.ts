import { defineRule, unparenthesized } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Write COMMIT and ROLLBACK as statements, not in EXEC.',
    reason:
      'In a string, the compiler does not see that the transaction ends, and cannot keep cursors and locks right.',
    preset: 'warn',
    fixes: ['safe'],
    analyzerRule: 'COMMIT_OR_ROLLBACK_IN_DYNAMIC_SQL',
    needsNodes: ['Exec'],
    examples: {
      bad: [{ code: "DO BEGIN EXEC 'COMMIT'; END", fixed: 'DO BEGIN COMMIT; END' }],
      good: ['DO BEGIN COMMIT; END'],
    },
  },
  create: ({ edit, report }) => ({
    Exec(exec) {
      const sql = unparenthesized(exec.sql);
      const verb =
        sql.type === 'Literal'
          ? /^\s*(COMMIT|ROLLBACK)(?:\s+WORK)?\s*;?\s*$/i.exec(sql.value)?.[1]?.toUpperCase()
          : undefined;
      if (verb)
        report({ at: exec, message: `Write \`${verb}\` as a statement of its own.`, fix: edit.rewrite(exec, verb) });
    },
  }),
});
