import { closest, defineRule } from '../../src/plugin';
import { isLocalTemporary } from './table-kinds';

export default defineRule({
  meta: {
    description: 'Prefer a table variable to a local temporary table.',
    reason: `A table variable needs no DDL and no clean-up, and lets HANA optimise the statements around it together.
      A routine that uses dynamic SQL or calls another is left alone, since those may need the table by name.`,
    guide: '6',
    preset: 'guide',
    examples: {
      bad: [
        'DO BEGIN\n  CREATE LOCAL TEMPORARY TABLE #T AS (SELECT ID FROM BINS);\n  SELECT ID FROM #T;\n  DROP TABLE #T;\nEND',
      ],
      good: ['DO BEGIN\n  t = SELECT ID FROM BINS;\n  SELECT ID FROM :t;\nEND'],
    },
  },
  create: ({ sourceCode, report }) => ({
    CreateTable(table) {
      const unit = closest(table, 'Routine', 'DoBlock');
      if (
        !unit ||
        !isLocalTemporary(table) ||
        sourceCode.allIn('Exec', unit).length + sourceCode.allIn('Call', unit).length > 0
      )
        return;
      report({
        at: table.name,
        message: `A table variable can take the place of \`${table.name.name.name}\`: \`t = SELECT ...\`.`,
      });
    },
  }),
});
