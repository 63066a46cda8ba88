import { defineRule, isOneOf } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Assign a scalar with `:=`.',
    reason:
      "Today's HANA takes `=` too. `:=` tells a scalar assignment from a comparison, and from the assignment of a table, which takes `=` only.",
    guide: '3',
    preset: 'guide',
    fixes: ['safe'],
    examples: {
      bad: [{ code: 'DO BEGIN DECLARE n INT; n = 2; END', fixed: 'DO BEGIN DECLARE n INT; n := 2; END' }],
      good: ['DO BEGIN t = SELECT 1 AS N FROM DUMMY; END'],
    },
  },
  create: ({ semantic, edit, report }) => ({
    Assignment({ tsql, target, operator, value }) {
      if (tsql || operator.word !== '=' || target.type !== 'Variable') return;
      const { kind } = semantic.typeOf(target);
      const isScalar =
        kind === 'unknown' ? isOneOf(value, 'Literal', 'Binary', 'Case', 'Cast') : kind !== 'table' && kind !== 'other';
      if (isScalar) report({ at: operator, message: 'Assign a scalar with `:=`.', fix: edit.replace(operator, ':=') });
    },
  }),
});
