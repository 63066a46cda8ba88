import { defineRule, type Token } from '../../src/plugin';

/** A template's placeholder may stand for the rest of the query. Business One's and a driver's stand for one value. */
function mayHoldClauses({ kind, text }: Token): boolean {
  return kind === 'placeholder' && !/^(?:\$\[|\[%|\?|\{\?|[:$]\d)/.test(text);
}

export default defineRule({
  meta: {
    description: 'A SELECT needs a FROM clause.',
    reason: 'HANA has no SELECT without a table. `DUMMY` is a table with exactly one row, made for this.',
    guide: '5',
    preset: 'error',
    fixes: ['safe'],
    needsWholeStatement: true,
    examples: {
      bad: [{ code: 'SELECT CURRENT_DATE', fixed: 'SELECT CURRENT_DATE FROM DUMMY' }],
      good: ['SELECT CURRENT_DATE FROM DUMMY'],
    },
  },
  create: ({ sourceCode, edit, report }) => ({
    Select(select) {
      if (select.from) return;
      const last = select.into ?? select.items.at(-1);
      if (!last || select.items.some(({ assigns }) => assigns)) return;
      if (mayHoldClauses(sourceCode.lastToken(last)) || sourceCode.tokenAfter(last).kind === 'placeholder') return;
      const lostItsTable = select.items.some(({ expression }) => expression.type === 'Star');
      report({
        at: sourceCode.firstToken(select),
        message: lostItsTable
          ? 'This SELECT has no table. Add a FROM clause.'
          : 'This SELECT has no table. Add `FROM DUMMY`.',
        fix: lostItsTable ? undefined : edit.insertAfter(last, sourceCode.keywords(' FROM DUMMY')),
      });
    },
  }),
});
