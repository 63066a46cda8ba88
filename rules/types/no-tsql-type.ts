import { defineRule, TSQL_TYPES } from '../../src/plugin';

export default defineRule({
  meta: {
    description: "Replace SQL Server's data types.",
    reason: `HANA does not know these types. The fix keeps range and precision, so \`money\` becomes \`DECIMAL(19,4)\`.
      A type with no counterpart gets advice and no fix.`,
    guide: '2',
    preset: 'error',
    fixes: ['safe'],
    needsNodes: ['DataType'],
    examples: {
      bad: [
        { code: 'CREATE TABLE T (A bit, B money)', fixed: 'CREATE TABLE T (A TINYINT, B DECIMAL(19,4))' },
        'CREATE TABLE T (A xml)',
      ],
      good: ['CREATE TABLE T (A TINYINT, B DECIMAL(19,4))'],
    },
  },
  create: ({ edit, report }) => ({
    DataType(type) {
      const { name, parent, size } = type;
      const equivalent = name === 'TIME' && size.length > 0 ? { hana: 'TIME' } : TSQL_TYPES[name];
      if (!equivalent) return;
      const { hana, advice = '' } = equivalent;
      const operand = name === 'BIT' && parent?.type === 'Cast' ? parent.operand : undefined;
      // A cast to bit turns every number but 0 into 1.
      const narrows = operand && !(operand.type === 'Literal' && /^[01]$/.test(operand.value));
      const truth =
        operand?.type === 'Literal' && operand.kind === 'string'
          ? ['false', 'true'].indexOf(operand.value.toLowerCase())
          : -1;
      const conversion =
        !operand || !narrows
          ? []
          : truth >= 0
            ? edit.replace(operand, String(truth))
            : edit.rewrite(operand, 'SIGN(ABS(', operand, '))');
      report({
        at: type,
        message: `HANA has no type \`${name.toLowerCase()}${name === 'TIME' ? '(n)' : ''}\`. ${hana ? `Write \`${hana}\`.` : advice}`,
        fix: hana === undefined ? undefined : [edit.rewrite(type, hana), conversion],
      });
    },
  }),
});
