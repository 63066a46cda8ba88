import { defineRule } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Point out the calls in add-on code whose SQL could not be followed.',
    reason: `No rule sees a query that comes from a file, a resource or another method. Switch this on to learn which
      calls those are.`,
    examples: {
      bad: [
        { extension: '.cs', code: 'class Bins {\n  void Find(Recordset rs) { rs.DoQuery(Queries.Load("bins")); }\n}' },
      ],
      good: [
        {
          extension: '.cs',
          code: 'class Bins {\n  void Find(Recordset rs) { rs.DoQuery("SELECT QTY FROM BINS"); }\n}',
        },
      ],
    },
  },
  createForHost: ({ report }) => ({
    Call(call) {
      if (call.isUnread)
        report({ at: call, message: `The SQL that ${call.name} gets is not known here, and was not linted.` });
    },
  }),
});
