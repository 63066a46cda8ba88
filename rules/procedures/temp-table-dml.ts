import { defineRule, type Delete, type Update } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Do not update or delete rows of a temporary column table on HANA 1.',
    reason:
      'Early revisions of HANA 1 refuse both, and allow them on a temporary row table. HANA Cloud allows both, so the rule is silent there.',
    guide: '5',
    preset: 'guide',
    recommendedFor: ['hana1'],
    fixes: ['unsafe'],
    needsNodes: ['CreateTable'],
    examples: {
      bad: [
        {
          code: 'CREATE LOCAL TEMPORARY COLUMN TABLE #T (N INT);\nDELETE FROM #T;',
          fixed: 'CREATE LOCAL TEMPORARY ROW TABLE #T (N INT);\nDELETE FROM #T;',
          target: 'hana1',
        },
      ],
      good: ['CREATE LOCAL TEMPORARY ROW TABLE #T (N INT);\nDELETE FROM #T;'],
    },
  },
  create({ sourceCode, semantic, edit, target, report }) {
    function check(statement: Update | Delete): void {
      const { source } = statement.target;
      const table = source.type === 'ObjectName' && target !== 'cloud' ? semantic.table(source)?.definition : undefined;
      if (table?.type !== 'CreateTable' || !table.modifiers.includes('TEMPORARY')) return;
      const store = sourceCode
        .tokensIn({ start: table.start, end: table.name.start })
        .find(({ word }) => word === 'COLUMN');
      if (!store) return;
      report({
        at: source,
        message: `HANA 1 may refuse ${statement.type.toUpperCase()} on a temporary column table. Make it a row table.`,
        fix: edit.rewrite(store, 'ROW'),
        guess: 'The fix assumes that nothing needs the column store.',
      });
    }
    return { Update: check, Delete: check };
  },
});
