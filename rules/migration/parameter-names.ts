import { defineRule } from '../../src/plugin';
import { faultyParameterComments, spelledColumn } from './parameter-comments';

const FIELD = /^(\$\[\s*(@?[A-Za-z]\w*)\.)("[^"]+"|\w+)/;

export default defineRule({
  meta: {
    description: "Spell columns exactly in Business One's `$[TABLE.Field]` and parameter comments.",
    reason: `Business One reads \`$[OINV.CardCode]\` and the comments around a Query Manager parameter as code. On HANA
      their columns are written as in a query: quoted, in the case of their declaration.`,
    preset: 'warn',
    fixes: ['safe'],
    examples: {
      bad: [{ code: 'SELECT $[OINV.cardcode] FROM DUMMY', fixed: 'SELECT $[OINV."CardCode"] FROM DUMMY' }],
      good: ['SELECT $[OINV."CardCode"], $[$38.1.0] FROM DUMMY'],
    },
  },
  create: (context) => ({
    Script() {
      for (const { comment, fix, isTsql } of faultyParameterComments(context)) {
        if (!isTsql)
          context.report({
            at: comment,
            message: `Business One reads this comment as code. Write \`${fix.text.trim()}\`.`,
            fix,
          });
      }
    },
    Placeholder(placeholder) {
      const [, head = '', table, written] = FIELD.exec(placeholder.text) ?? [];
      const right = written && spelledColumn(context.semantic, table, written);
      if (!written || !right || right === written) return;
      const start = placeholder.start + head.length;
      context.report({
        at: placeholder,
        message: `On HANA this field is written ${right}.`,
        fix: context.edit.replace({ start, end: start + written.length }, right),
      });
    },
  }),
});
