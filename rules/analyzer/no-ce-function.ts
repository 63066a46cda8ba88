import { defineRule } from '../../src/plugin';
import { isPlanOperator } from '../performance/plan-operators';

export default defineRule({
  meta: {
    description: 'Write SQL in place of plan operators.',
    reason:
      "SAP's guide of 2013 praises the CE functions. SAP has since discouraged them, and HANA Cloud has none, which `target-compatibility` reports.",
    preset: 'warn',
    analyzerRule: 'USE_OF_CE_FUNCTIONS',
    examples: {
      bad: ['DO BEGIN t = CE_COLUMN_TABLE(BINS); SELECT ID FROM :t; END'],
      good: ['DO BEGIN t = SELECT ID FROM BINS; SELECT ID FROM :t; END'],
    },
  },
  create: ({ target, report }) => ({
    FunctionCall(call) {
      if (target !== 'cloud' && isPlanOperator(call))
        report({ at: call.callee, message: `SAP discourages ${call.name}, and HANA Cloud lacks it. Write a query.` });
    },
  }),
});
