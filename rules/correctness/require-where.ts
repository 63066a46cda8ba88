import { defineRule, storedName, type Delete, type ObjectName, type Update } from '../../src/plugin';
import { isLastingTable } from '../procedures/temporary-tables';

const SCRATCH = /(?<![a-z])(?:staging|stg|te?mp|explain_plan)(?![a-z])/i;

export default defineRule({
  meta: {
    description: 'Give UPDATE and DELETE a WHERE clause.',
    reason: `Without one, every row changes. Left alone are temporary and staging tables, tables that the same file creates, and a
      table that is emptied in order to be filled again. Write \`WHERE 1 = 1\` or TRUNCATE to say that all rows are meant.`,
    preset: 'warn',
    needsWholeStatement: true,
    examples: { bad: ['DELETE FROM OINV'], good: ['DELETE FROM OINV WHERE "DocEntry" = 1', 'DELETE FROM #SCRATCH'] },
  },
  create({ sourceCode, semantic, report }) {
    let filled: Map<string, ObjectName> | undefined;

    function isRefilled(table: ObjectName): boolean {
      const names = (): ObjectName[] =>
        sourceCode.all('Insert').flatMap(({ target: { source } }) => (source.type === 'ObjectName' ? [source] : []));
      filled ??= new Map(names().map((name) => [storedName(name.name), name]));
      const last = filled.get(storedName(table.name));
      return last !== undefined && last.start > table.start;
    }

    function check(statement: Update | Delete): void {
      const { source } = statement.target;
      if (
        statement.where ||
        statement.from ||
        statement.top ||
        source.type !== 'ObjectName' ||
        sourceCode.tokenAfter(statement).kind === 'placeholder'
      )
        return;
      if (
        !isLastingTable(semantic, source) ||
        SCRATCH.test(source.name.name) ||
        semantic.table(source)?.definition ||
        (statement.type === 'Delete' && isRefilled(source))
      )
        return;
      const at = sourceCode.firstToken(statement);
      report({
        at,
        message: `This ${at.word} has no WHERE, so it takes every row of \`${source.name.name}\`. Add one.`,
      });
    }
    return { Update: check, Delete: check };
  },
});
