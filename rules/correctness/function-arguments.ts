import { defineRule, HANA_FUNCTIONS, isTsqlCall, type Target } from '../../src/plugin';

/** Where a release takes fewer arguments than the others. */
const NARROWER: Partial<Record<Target, Record<string, number | undefined>>> = { cloud: { TO_CLOB: 1 } };

function counted(min: number, max: number): string {
  const range =
    min === max ? `${min}` : max === Infinity ? `at least ${min}` : `${min} ${max === min + 1 ? 'or' : 'to'} ${max}`;
  return `${range} argument${range === '1' || range === 'at least 1' ? '' : 's'}`;
}

export default defineRule({
  meta: {
    description: 'Give a built-in function the number of arguments that it takes.',
    reason: 'HANA refuses the call. The numbers are those of the SQL reference.',
    preset: 'error',
    needsWholeStatement: true,
    examples: { bad: ["SELECT LEFT('abc') FROM DUMMY"], good: ["SELECT LEFT('abc', 2) FROM DUMMY"] },
  },
  create: ({ semantic, target, report }) => ({
    FunctionCall(call) {
      const { name, args, clauses, parent } = call;
      const signature = HANA_FUNCTIONS.get(name);
      if (!signature) return;
      const max = NARROWER[target]?.[name] ?? signature.max;
      if (args.length >= signature.min && args.length <= max) return;
      if (
        clauses.length > 0 ||
        parent?.type === 'TableReference' ||
        isTsqlCall(call) ||
        semantic.routinesNamed(name).length > 0
      )
        return;
      if (
        args.length < signature.min &&
        args.some((each) => each.type === 'Placeholder' && /^[{$&]/.test(each.text) && !each.text.startsWith('$['))
      )
        return;
      report({ at: call.callee, message: `${name} takes ${counted(signature.min, max)}, not ${args.length}.` });
    },
  }),
});
