import { defineRule } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Prefer one statement for all rows to a cursor.',
    reason: 'A cursor handles a row at a time, which HANA can neither optimise as a whole nor run in parallel.',
    guide: '7',
    preset: 'warn',
    needsNodes: ['CursorDeclaration'],
    examples: {
      bad: [
        'DO BEGIN\n  DECLARE CURSOR c FOR SELECT ID FROM BINS;\n  FOR r AS c DO\n    DELETE FROM STOCK WHERE BIN = :r.ID;\n  END FOR;\nEND',
      ],
      good: ['DELETE FROM STOCK WHERE BIN IN (SELECT ID FROM BINS)'],
    },
  },
  create: ({ report }) => ({
    CursorDeclaration({ variable }) {
      report({
        at: variable,
        message: `The cursor \`${variable.name}\` works row by row. See whether one statement can do it for all rows.`,
      });
    },
  }),
});
