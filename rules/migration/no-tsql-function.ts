import { defineRule, isTsqlCall, TSQL_FUNCTIONS } from '../../src/plugin';
import { isInCatalogTest } from './catalog-tests';
import { DATE_FUNCTIONS } from './date-parts';
import { TRANSLATORS } from './function-table';
import { reportTranslation } from './translation';

export default defineRule({
  meta: {
    description: "Replace SQL Server's functions.",
    reason: `HANA lacks these functions, or takes other arguments. The fix gives the value that SQL Server gave: LEN
      ignores trailing blanks, CHARINDEX has its arguments the other way round, and CONCAT skips NULL.`,
    guide: '4',
    preset: 'error',
    fixes: ['safe', 'unsafe'],
    examples: {
      bad: [
        {
          code: "SELECT ISNULL(A, 0), LEN(B), CHARINDEX('x', B) FROM T",
          fixed: "SELECT IFNULL(A, 0), LENGTH(RTRIM(B)), LOCATE(B, 'x') FROM T",
        },
      ],
      good: ['SELECT IFNULL(A, 0), LENGTH(B) FROM T'],
    },
  },
  create: (context) => ({
    FunctionCall(call) {
      const { name, args, callee } = call;
      if (
        !isTsqlCall(call) ||
        DATE_FUNCTIONS.has(name) ||
        context.semantic.routinesNamed(name).length > 0 ||
        isInCatalogTest(call)
      )
        return;
      const { min, max } = TSQL_FUNCTIONS.get(name) ?? { min: 0, max: Infinity };
      const translator =
        args.length < min || args.length > max
          ? { advice: 'SQL Server does not take these arguments either.' }
          : (TRANSLATORS[name] ?? {});
      const found = typeof translator === 'function' ? translator(call, context) : translator;
      const problem = TSQL_FUNCTIONS.has(name)
        ? `HANA has no ${name}.`
        : `HANA's ${name} does not take these arguments.`;
      reportTranslation(context, call, callee, problem, {
        args,
        ...(typeof found === 'string' ? { template: found } : found),
      });
    },
  }),
});
