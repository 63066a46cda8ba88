import { defineRule, isPlainName, quoteName, storedName } from '../../src/plugin';
import { FoldingHabits } from './folding-habits';
import { declaresSharedColumn } from './shared-columns';

export default defineRule({
  meta: {
    description: 'Quote a mixed-case name that cannot be traced to a declaration.',
    reason: `Mixed case suggests that the name was created in quotes, as Business One's user fields are, and then HANA
      does not find it without them. The linter cannot be sure, so this is a warning and its fix is unsafe. With your
      tables in \`schema\`, \`identifier-case\` decides instead. A name is left alone if the file also has it in upper
      case, and a table if the file quotes other names. So are names that the author plainly wants folded: in an HDI view
      or index that quotes none, and in a file that quotes no column and reads table variables or writes three columns
      in lower case, apart from user fields and queries of known tables. In a T-SQL file the fix writes tables in upper case,
      and quotes the columns that the file creates, so that each object comes out the same in every file.`,
    guide: '5',
    preset: 'warn',
    fixes: ['unsafe'],
    options: {
      all: {
        description: 'Also report names in lower case, and declarations.',
        default: false,
        schema: { type: 'boolean' },
      },
    },
    examples: {
      bad: [{ code: 'SELECT U_Shelf FROM OITM', fixed: 'SELECT "U_Shelf" FROM OITM' }],
      good: ['SELECT "U_Shelf" FROM OITM', 'select label from bins'],
    },
  },
  create({ sourceCode, semantic, edit, options, target, filePath, fromTsql, report }) {
    let habits: FoldingHabits | undefined;
    return {
      Identifier(identifier) {
        const { quote, name, role, parent } = identifier;
        if (quote !== 'double' && quote !== 'none') return;
        const spelling = semantic.spelling(identifier);
        const stored = storedName(identifier);
        const isMisspelled = spelling.status === 'guessed' && spelling.name !== stored;
        if ((!isMisspelled && name === stored) || (quote === 'none' && !isPlainName(name, target))) return;
        if (isMisspelled) {
          const likely = quoteName(spelling.name);
          const message = `HANA looks for ${quoteName(stored)}, but the name is most likely ${likely}.`;
          report({ at: identifier, message, fix: edit.replace(identifier, likely), guess: 'The fix assumes so.' });
        }
        if (name === stored || (!options.all && name === name.toLowerCase())) return;
        const creates =
          role === 'table' &&
          parent?.parent !== undefined &&
          /^Create(?:Table|View|Type)$/.test(parent.parent.type) &&
          spelling.status === 'free';
        const declares = creates || role === 'column-definition' || role === 'column-alias';
        const isReported = declares
          ? options.all || (fromTsql && declaresSharedColumn(identifier))
          : spelling.status === 'unresolved' && role !== 'routine';
        if (!isReported) return;
        if (!fromTsql && !options.all) {
          habits ??= new FoldingHabits({ sourceCode, semantic, filePath });
          if (habits.isDeliberate(identifier)) return;
        }
        const message = `HANA reads \`${name}\` as ${stored}. If the name is ${quoteName(name)}, quote it.`;
        report(
          fromTsql && role === 'table'
            ? {
                at: identifier,
                message,
                fix: edit.replace(identifier, stored),
                guess: 'The fix assumes a migrated table, whose name is in upper case.',
              }
            : {
                at: identifier,
                message,
                fix: edit.replace(identifier, quoteName(name)),
                guess: 'The fix assumes this spelling.',
              },
        );
      },
    };
  },
});
