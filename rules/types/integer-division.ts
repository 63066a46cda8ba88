import { defineRule, isNumeric, type Binary, type Expression, type Node, type Semantic } from '../../src/plugin';

const TRUNCATES = /^TO_(?:INT|INTEGER|BIGINT|SMALLINT|TINYINT)$/;
const ROUNDS = /^(?:FLOOR|CEIL|CEILING|ROUND|TO_DECIMAL|TO_DOUBLE|TO_REAL)$/;
const HDI_ARTIFACT = /\.hdb\w+$/i;
/** A chain may have thousands of links, and each of them may be a division. */
const MAX_STEPS = 20;

function consumerOf(node: Node): Node | undefined {
  return node.parent?.type === 'Parenthesized' ? consumerOf(node.parent) : node.parent;
}

/** What takes the result of the whole calculation that a division is part of. */
function finalConsumerOf(division: Binary): Node | undefined {
  let consumer = consumerOf(division);
  for (let steps = 0; consumer?.type === 'Binary' && steps < MAX_STEPS; steps++) consumer = consumerOf(consumer);
  return consumer;
}

/** In code written for HANA, whether the quotient is rounded or converted, or plainly wants its decimals. */
function isSettled(semantic: Semantic, division: Binary): boolean {
  const last = finalConsumerOf(division);
  if (last?.type === 'FunctionCall' && (ROUNDS.test(last.name) || TRUNCATES.test(last.name))) return true;
  const consumer = consumerOf(division);
  if (consumer?.type === 'Binary')
    return (
      consumer.operator === '*' &&
      [consumer.left, consumer.right].some((side) => side.type === 'Literal' && Number(side.value) === 100)
    );
  if (consumer?.type === 'Assignment') return isNumeric(semantic.typeOf(consumer.target));
  if (consumer?.type === 'Cast') return true;
  return consumer?.type === 'SelectItem' && /percent|pct|fraction|ratio|rate|share|%/i.test(consumer.alias?.name ?? '');
}

/** Whether there is no remainder to lose. A division by zero fails in both. */
function isExact({ left, right }: Binary): boolean {
  if (right.type !== 'Literal') return false;
  const divisor = Number(right.value);
  return divisor <= 1 || (left.type === 'Literal' && Number(left.value) % divisor === 0);
}

export default defineRule({
  meta: {
    description: 'Say how a division of two integers is to be rounded.',
    reason: `\`1/2\` is 0 in SQL Server and 0.5 in HANA. In a T-SQL file the unsafe fix cuts toward zero, as SQL Server
      does; FLOOR would be wrong below zero. To keep the decimals, make one side a decimal. Code
      without T-SQL is left alone in an HDI artifact, and where the quotient is rounded, converted, a percentage, or
      assigned to a numeric variable.`,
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
  create: ({ semantic, edit, filePath, fromTsql, report }) => ({
    Binary(division) {
      const { operator, left, right } = division;
      const isInteger = (side: Expression): boolean =>
        semantic.typeOf(side).kind === 'integer' && !semantic.typeOf(side).guessed;
      if (operator !== '/' || !isInteger(right) || !isInteger(left)) return;
      if (isExact(division) || (!fromTsql && (HDI_ARTIFACT.test(filePath) || isSettled(semantic, division)))) return;
      const consumer = consumerOf(division);
      if (consumer?.type === 'Cast' && semantic.typeOf(consumer).kind === 'integer') return;
      if (consumer?.type === 'FunctionCall' && TRUNCATES.test(consumer.name)) return;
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
