import { closest, defineRule, statementsOf, storedName } from '../../src/plugin';
import { isLocalTemporary } from '../procedures/table-kinds';

export default defineRule({
  meta: {
    description: 'Drop the local temporary table that a procedure creates.',
    reason:
      'SQL Server drops it when the procedure ends. In HANA it lives as long as the session, so the second call fails to create it.',
    preset: 'warn',
    fixes: ['unsafe'],
    needsNodes: ['Routine'],
    examples: {
      bad: [
        {
          code: 'CREATE PROCEDURE P AS BEGIN\n  CREATE LOCAL TEMPORARY TABLE #W (N INT);\n  SELECT N FROM #W;\nEND',
          fixed:
            'CREATE PROCEDURE P AS BEGIN\n  CREATE LOCAL TEMPORARY TABLE #W (N INT);\n  SELECT N FROM #W;\n  DROP TABLE #W;\nEND',
        },
      ],
      good: ['CREATE PROCEDURE P AS BEGIN\n  CREATE LOCAL TEMPORARY TABLE #W (N INT);\n  DROP TABLE #W;\nEND'],
    },
  },
  create: ({ sourceCode, edit, report }) => ({
    Routine(routine) {
      const tables = sourceCode
        .allIn('CreateTable', routine)
        .filter((table) => isLocalTemporary(table) && closest(table, 'Routine') === routine);
      if (tables.length === 0 || sourceCode.hasSyntaxProblem(routine)) return;
      const dropped = new Set(
        sourceCode.allIn('Drop', routine).flatMap(({ names }) => names.map(({ name }) => storedName(name))),
      );
      const dynamicDrops = sourceCode
        .allIn('Exec', routine)
        .map((exec) => sourceCode.textOf(exec).toUpperCase())
        .filter((text) => /\bDROP\b/.test(text));
      const semicolon = statementsOf(routine).at(-1)?.semicolon;
      const reachesEnd = !routine.tsql && sourceCode.allIn('Return', routine).length === 0;
      for (const { name, start, parent } of tables) {
        const upperCase = name.name.name.toUpperCase();
        if (dropped.has(storedName(name.name)) || dynamicDrops.some((text) => text.includes(upperCase))) continue;
        const drop = `\n${sourceCode.indentAt(start)}${sourceCode.keywords('DROP TABLE ')}${sourceCode.textOf(name)};`;
        report({
          at: name,
          message: `\`${name.name.name}\` outlives the call, so the next one in this session cannot create it. Drop it at the end.`,
          fix:
            reachesEnd && semicolon && parent?.parent === routine.body
              ? edit.insertAfter(sourceCode.afterTrailingComments(semicolon), drop)
              : undefined,
          guess: 'The fix assumes that the caller does not read the table.',
        });
      }
    },
  }),
});
