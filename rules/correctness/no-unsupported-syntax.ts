import { combine, defineRule } from '../../src/plugin';
import { characters } from './unsupported/characters';
import { definitions } from './unsupported/definitions';
import { queries } from './unsupported/queries';

export default defineRule({
  meta: {
    description: 'Replace habits from other databases that HANA refuses.',
    reason: `These parse in MySQL, PostgreSQL or SQL Server, but not in HANA: VALUES with several rows, backticks,
      typographic quotes and no-break spaces, ADD without parentheses, OFFSET without LIMIT, DROP ... IF EXISTS, a
      condition as a value, \`#name\` without LOCAL TEMPORARY, a recursive WITH, and a declaration below a statement.`,
    preset: 'error',
    fixes: ['safe', 'unsafe'],
    examples: {
      bad: [
        {
          code: 'INSERT INTO T VALUES (1), (2)',
          fixed: 'INSERT INTO T SELECT 1 FROM DUMMY UNION ALL SELECT 2 FROM DUMMY',
        },
        { code: 'ALTER TABLE T ADD N INT', fixed: 'ALTER TABLE T ADD (N INT)' },
      ],
      good: ['ALTER TABLE T ADD (N INT)'],
    },
  },
  create: (context) => combine(characters(context), queries(context), definitions(context)),
});
