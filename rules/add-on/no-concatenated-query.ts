import { defineRule } from '../../src/plugin';

const method = (body: string): string => `class Bins {\n  void Find(Recordset rs, string code) {\n    ${body}\n  }\n}`;

export default defineRule({
  meta: {
    description: 'Do not join a string from outside into a query unescaped.',
    reason: `An apostrophe in it breaks the query, and whoever chooses the string can change the query. The rule follows
      string parameters, form controls and web requests, and reports the first such value of a query. A parameter of
      unknown type counts only between quotes. A value that has passed through any other function counts as escaped.`,
    guide: '7',
    preset: 'warn',
    examples: {
      bad: [{ extension: '.cs', code: method(`rs.DoQuery("SELECT QTY FROM BINS WHERE CODE = '" + code + "'");`) }],
      good: [
        {
          extension: '.cs',
          code: method(`rs.DoQuery("SELECT QTY FROM BINS WHERE CODE = '" + code.Replace("'", "''") + "'");`),
        },
      ],
    },
  },
  createForHost: ({ text, report }) => ({
    Call({ statements }) {
      const value = statements
        .flatMap(({ values }) => values)
        .find(({ origin, isQuoted }) => origin === 'text' || (origin && isQuoted));
      if (!value) return;
      const written = text.slice(value.start, value.end);
      const cure = value.isQuoted ? 'double its apostrophes' : 'check it against the values that you allow';
      report({
        at: value,
        message: `${written.length < 40 ? `\`${written}\`` : 'This value'} is joined into the query unescaped. Bind it as a parameter, or ${cure}.`,
      });
    },
  }),
});
