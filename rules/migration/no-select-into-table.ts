import { closest, defineRule } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Create a table from a query with CREATE TABLE ... AS.',
    reason: "In HANA, SELECT ... INTO fills variables. SQL Server's use of it to create a table is refused.",
    guide: '5',
    preset: 'error',
    fixes: ['safe', 'unsafe'],
    needsNodes: ['Into'],
    examples: {
      bad: [
        { code: 'SELECT * INTO COPY FROM BINS', fixed: 'CREATE COLUMN TABLE COPY AS (SELECT * FROM BINS)' },
        {
          code: 'SELECT ID INTO #T FROM BINS',
          fixed: 'CREATE LOCAL TEMPORARY COLUMN TABLE #T AS (SELECT ID FROM BINS)',
        },
      ],
      good: ['DO BEGIN DECLARE n INT; SELECT COUNT(*) INTO n FROM BINS; END'],
    },
  },
  create: ({ sourceCode, edit, target, report }) => ({
    Into(into) {
      const { table } = into;
      const query = closest(into, 'Query');
      if (!table || !query) return;
      const { name } = table.name;
      const kind = `${name.startsWith('#') ? 'LOCAL TEMPORARY ' : ''}${name.startsWith('#') && target === 'hana1' ? 'ROW' : 'COLUMN'}`;
      const head =
        sourceCode.keywords(`CREATE ${kind} TABLE `) + sourceCode.textOf(table) + sourceCode.keywords(' AS (');
      const spansLines = /[\r\n]/.test(sourceCode.textOf(query));
      const fix = [
        edit.insertBefore(query, head + (spansLines ? `\n${sourceCode.indentAt(query.start)}` : '')),
        edit.remove(into),
        edit.insertAfter(query, ')'),
      ];
      report({
        at: into,
        message: `SELECT ... INTO cannot create a table in HANA. Write \`CREATE TABLE ${name} AS (SELECT ...)\`.`,
        fix:
          query.parent?.type === 'QueryStatement' && !query.clauses.some((clause) => clause.name === 'OPTION')
            ? fix
            : undefined,
        guess: name.startsWith('##') ? 'The fix assumes that no other session reads the table.' : undefined,
      });
    },
  }),
});
