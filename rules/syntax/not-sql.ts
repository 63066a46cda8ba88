import { defineRule } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Say when a file holds XS classic properties, and so was not checked.',
    reason: `XS classic describes tables, views and sequences as properties, in files with the same extensions as HDI's.
      They are not SQL. List them in \`ignorePatterns\` to leave them out knowingly.`,
    preset: 'warn',
    examples: {
      bad: [{ code: 'table.schemaName = "SHOP";', extension: '.hdbtable' }],
      good: [{ code: 'COLUMN TABLE BINS (ID INTEGER)', extension: '.hdbtable' }],
    },
  },
  create: ({ sourceCode, report }) => ({
    Script(script) {
      if (sourceCode.unread !== 'xs-classic') return;
      report({
        at: sourceCode.firstToken(script),
        message: 'This is an XS classic property file, not SQL, so it was not checked. Add it to `ignorePatterns`.',
      });
    },
  }),
});
