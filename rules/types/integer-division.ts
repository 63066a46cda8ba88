import { defineRule, type Binary, type Expression, type Node, type Semantic } from '../../src/plugin';

const TRUNCATES = /^TO_(?:INT|INTEGER|BIGINT|SMALLINT|TINYINT)$/;
const ROUNDS = /^(?:FLOOR|CEIL|CEILING|ROUND|TO_DECIMAL|TO_DOUBLE|TO_REAL)$/;

function consumerOf(node: Node): Node | undefined {
  return node.parent?.type === 'Parenthesized' ? consumerOf(node.parent) : node.parent;
}

/** In code written for HANA, a percentage or a quotient that goes into a decimal plainly wants its decimals. */
function wantsDecimals(semantic: Semantic, division: Binary): boolean {
  const consumer = consumerOf(division);
  if (consumer?.type === 'Binary')
    return (
      consumer.operator === '*' &&
      [consumer.left, consumer.right].some((side) => side.type === 'Literal' && Number(side.value) === 100)
    );
  if (consumer?.type === 'Assignment') return /^(?:decimal|float)$/.test(semantic.typeOf(consumer.target).kind);
  return consumer?.type === 'SelectItem' && /percent|pct|fraction|ratio|rate|share|%/i.test(consumer.alias?.name ?? '');
}

export default defineRule({
  meta: {
    description: 'Say how a division of two integers is to be rounded.',
    reason: `\`1/2\` is 0 in SQL Server and 0.5 in HANA. In a T-SQL file the unsafe fix cuts toward zero, as SQL Server
      does; FLOOR would be wrong below zero. To keep the decimals, make one side a decimal.`,
    guide: '3',
    preset: 'warn',
    fixes: ['unsafe'],
    examples: {
      bad: [
        'SELECT "DocNum" / 2 FROM OINV',
        { code: 'SELECT ISNULL(N, 0), 7 / 2 FROM T', fixed: 'SELECT IFNULL(N, 0), TO_INT(7 / 2) FROM T' },
      ],
      good: ['SELECT "DocNum" / 2.0, TO_INT("DocNum" / 2) FROM OINV'],
    },
  },
  create: ({ semantic, edit, fromTsql, report }) => ({
    Binary(division) {
      const { operator, left, right } = division;
      const isInteger = (side: Expression): boolean =>
        semantic.typeOf(side).kind === 'integer' && !semantic.typeOf(side).guessed;
      if (operator !== '/' || !isInteger(right) || !isInteger(left)) return;
      if (
        right.type === 'Literal' &&
        (right.value === '1' || (left.type === 'Literal' && Number(left.value) % Number(right.value) === 0))
      )
        return;
      const consumer = consumerOf(division);
      if (consumer?.type === 'Cast' && (!fromTsql || semantic.typeOf(consumer).kind === 'integer')) return;
      if (
        consumer?.type === 'FunctionCall' &&
        (TRUNCATES.test(consumer.name) || (!fromTsql && ROUNDS.test(consumer.name)))
      )
        return;
      if (!fromTsql && wantsDecimals(semantic, division)) return;
      const whole = division.parent?.type === 'Parenthesized' ? division.parent : division;
      const isBig = (side: Expression): boolean => semantic.typeOf(side).big === true;
      report({
        at: division.operatorSpan,
        message:
          'HANA keeps the decimals of this division, where SQL Server drops them. Wrap it in TO_INT, or make one side a decimal.',
        fix: fromTsql
          ? edit.rewrite(whole, isBig(left) || isBig(right) ? 'TO_BIGINT(' : 'TO_INT(', division, ')')
          : undefined,
        guess: "The fix keeps SQL Server's result.",
      });
    },
  }),
});
