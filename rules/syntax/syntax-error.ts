import { combine, defineRule } from '../../src/plugin';
import { semicolonsInBlocks } from './semicolons';

/** The test is slow, and a few hints in a file are enough. */
const MAX_DIALECT_TESTS = 3;

export default defineRule({
  meta: {
    description: 'The text must parse as HANA SQL or SQLScript.',
    reason: `HANA refuses a statement that it cannot parse. After an error the linter reads on at the next statement,
      also inside a block, so one mistake hides no others. T-SQL parses too, and is reported by the rules for it.`,
    preset: 'error',
    fixes: ['safe'],
    needsWholeStatement: true,
    examples: {
      bad: [
        'SELECT A,, B FROM T',
        { code: 'DO BEGIN SELECT 1 FROM DUMMY END', fixed: 'DO BEGIN SELECT 1 FROM DUMMY; END' },
      ],
      good: ['SELECT A, B FROM T'],
    },
  },
  create(context) {
    return combine(context.fromTsql ? {} : semicolonsInBlocks(context), {
      Script() {
        const { sourceCode } = context;
        sourceCode.syntaxProblems.forEach((problem, index) => {
          const dialect = index < MAX_DIALECT_TESTS && !context.fromTsql && sourceCode.foreignDialectAt(problem);
          const hint = dialect
            ? ` The statement reads as ${dialect}. If the file is not for HANA, add it to \`ignorePatterns\`.`
            : '';
          context.report({ at: problem, message: problem.message + hint });
        });
      },
    });
  },
});
