import { defineRule } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Give a string type a length in place of MAX.',
    reason: `HANA has no \`(max)\`. Its unlimited types are large objects, which cannot be compared, sorted or grouped,
      so the fix takes the longest NVARCHAR. Use NCLOB by hand where a value can be longer.`,
    guide: '2',
    preset: 'error',
    fixes: ['safe'],
    options: {
      length: {
        description: 'The length that the fix writes.',
        default: 5000,
        schema: { type: 'integer', minimum: 1, maximum: 5000 },
      },
    },
    needsNodes: ['DataType'],
    examples: {
      bad: [
        {
          code: 'CREATE TABLE T (A NVARCHAR(max), B VARBINARY(max))',
          fixed: 'CREATE TABLE T (A NVARCHAR(5000), B BLOB)',
        },
      ],
      good: ['CREATE TABLE T (A NVARCHAR(5000))'],
    },
  },
  create: ({ edit, options, report }) => ({
    DataType(type) {
      const [size] = type.size;
      if (size?.type !== 'Keyword') return;
      const isBinary = type.name.endsWith('BINARY');
      report({
        at: type,
        message: `HANA has no \`${type.name}(max)\`. Write \`${isBinary ? 'BLOB' : `${type.name}(${options.length})`}\`.`,
        fix: isBinary ? edit.rewrite(type, 'BLOB') : edit.replace(size, String(options.length)),
      });
    },
  }),
});
