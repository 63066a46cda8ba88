import { closest, defineRule, findAll, statementsOf, storedName, type Routine } from '../../src/plugin';
import { onceEach } from '../once-each';
import { isLocalTemporary } from '../procedures/table-kinds';

const droppedIn = onceEach(
  (routine: Routine) =>
    new Set(findAll(routine, 'Drop').flatMap(({ names }) => names.map(({ name }) => storedName(name)))),
);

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
    CreateTable(table) {
      const routine = closest(table, 'Routine');
      if (!routine || !isLocalTemporary(table) || sourceCode.hasSyntaxProblem(routine)) return;
      const { name } = table;
      const dropsIt = (text: string): boolean =>
        /\bDROP\b/i.test(text) && text.toUpperCase().includes(name.name.name.toUpperCase());
      if (droppedIn(routine).has(storedName(name.name))) return;
      if (sourceCode.allIn('Exec', routine).some((exec) => dropsIt(sourceCode.textOf(exec)))) return;
      const last = statementsOf(routine).at(-1);
      const reachesEnd =
        !routine.tsql && table.parent?.parent === routine.body && sourceCode.allIn('Return', routine).length === 0;
      const drop = `\n${sourceCode.indentAt(table.start)}${sourceCode.keywords('DROP TABLE ')}${sourceCode.textOf(name)};`;
      report({
        at: name,
        message: `\`${name.name.name}\` outlives the call, so the next one in this session cannot create it. Drop it at the end.`,
        fix:
          reachesEnd && last?.semicolon
            ? edit.insertAfter(sourceCode.afterTrailingComments(last.semicolon), drop)
            : undefined,
        guess: 'The fix assumes that the caller does not read the table.',
      });
    },
  }),
});
