import { defineRule } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Say whether a table is a column table or a row table.',
    reason: `The default depends on the release and on a server setting. Column tables suit scans and aggregates over
      many rows; row tables suit small tables whose rows are read whole, one at a time.`,
    guide: '7',
    preset: 'guide',
    fixes: ['suggestion'],
    examples: { bad: ['CREATE TABLE T (N INT)'], good: ['CREATE COLUMN TABLE T (N INT)'] },
  },
  create: ({ sourceCode, edit, report }) => ({
    CreateTable({ modifiers, like, name, start }) {
      if (like || modifiers.length > 0 || name.name.name.startsWith('#')) return;
      const table = sourceCode.tokensIn({ start, end: name.start }).find(({ word }) => word === 'TABLE') ?? name;
      const suggestions = ['COLUMN', 'ROW'].map((store) => ({
        description: `Make it a ${store.toLowerCase()} table.`,
        edits: edit.insertBefore(table, sourceCode.keywords(`${store} `)),
      }));
      report({
        at: table,
        message: "This table's store is left to the server. Write `COLUMN TABLE` or `ROW TABLE`.",
        suggestions,
      });
    },
  }),
});
