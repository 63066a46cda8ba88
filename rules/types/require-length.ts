import { defineRule, isOneOf } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Give a length to a string or binary type that is declared.',
    reason:
      'A column without a length holds one character, which is rarely meant. In a CAST no length means 5000, so that is left alone.',
    guide: '2',
    preset: 'warn',
    needsNodes: ['DataType'],
    examples: {
      bad: ['CREATE TABLE T (A NVARCHAR)'],
      good: ['CREATE TABLE T (A NVARCHAR(50))', 'SELECT CAST(1 AS NVARCHAR) FROM DUMMY'],
    },
  },
  create: ({ report }) => ({
    DataType(type) {
      const { name, size, parent } = type;
      if (size.length > 0 || !/^(?:N?VARCHAR|VARBINARY|ALPHANUM)$/.test(name)) return;
      if (!isOneOf(parent, 'ColumnDefinition', 'VariableDeclaration', 'Parameter')) return;
      const effect =
        parent.type === 'ColumnDefinition'
          ? 'so the column holds a single character'
          : 'so a default decides how much it holds';
      report({ at: type, message: `\`${name}\` has no length, ${effect}. Write \`${name}(n)\`.` });
    },
  }),
});
