import { closest, defineRule, type Select, type Unit } from '../../src/plugin';
import { isPlanOperator } from './plan-operators';

export default defineRule({
  meta: {
    description: 'Do not mix plan operators with SQL queries.',
    reason:
      'HANA optimises the two apart, so a routine that mixes them gets the best of neither. Rewrite the operators as SQL.',
    guide: '7',
    preset: 'warn',
    examples: {
      bad: ['DO BEGIN\n  a = SELECT ID FROM BINS;\n  b = CE_UNION_ALL(:a, :a);\n  SELECT ID FROM :b;\nEND'],
      good: ['DO BEGIN\n  a = SELECT ID FROM BINS;\n  SELECT ID FROM :a UNION ALL SELECT ID FROM :a;\nEND'],
    },
  },
  create({ sourceCode, semantic, target, report }) {
    const seen = new Set<Unit>();
    return {
      FunctionCall(call) {
        if (target === 'cloud' || !isPlanOperator(call)) return;
        const unit = semantic.unitOf(call);
        if (seen.has(unit)) return;
        seen.add(unit);
        // A plain SELECT that only hands out the result is not a step of the plan.
        const computes = (select: Select): boolean =>
          closest(select, 'Assignment') !== undefined || select.where !== undefined || select.groupBy !== undefined;
        if (sourceCode.allIn('Select', unit).some(computes)) {
          report({
            at: call.callee,
            message: 'This code mixes plan operators with SQL queries, which HANA optimises apart. Use SQL throughout.',
          });
        }
      },
    };
  },
});
