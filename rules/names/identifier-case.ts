import { defineRule, isPlainName, quoteName, storedName } from '../../src/plugin';

export default defineRule({
  meta: {
    description: 'Write a name so that HANA finds it.',
    reason: `HANA folds a name without quotes to upper case, and takes a quoted one letter by letter. So \`oinv\` finds
      the table OINV, while \`CardCode\` and \`"cardcode"\` both miss the column "CardCode". The rule reports a name only
      if it can trace it to a declaration: in the file, in your \`schema\`, or in the Business One catalog.`,
    guide: '5',
    preset: 'error',
    fixes: ['safe'],
    examples: {
      bad: [{ code: 'SELECT CardCode FROM OCRD', fixed: 'SELECT "CardCode" FROM OCRD' }],
      good: ['SELECT "CardCode" FROM ocrd'],
    },
  },
  create: ({ semantic, edit, target, report }) => ({
    Identifier(identifier) {
      const { quote, name } = identifier;
      if (quote !== 'double' && quote !== 'none') return;
      const spelling = semantic.spelling(identifier);
      if (spelling.status !== 'known' || spelling.name === storedName(identifier)) return;
      if (quote === 'none' && !isPlainName(name, target)) return;
      const right = quoteName(spelling.name);
      const problem =
        quote === 'none' ? `HANA reads \`${name}\` as ${name.toUpperCase()}` : `Quoted names are case-sensitive`;
      report({ at: identifier, message: `${problem}. Write ${right}.`, fix: edit.replace(identifier, right) });
    },
  }),
});
