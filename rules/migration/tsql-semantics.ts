import {
  defineRule,
  unparenthesized,
  type Cast,
  type Expression,
  type FunctionCall,
  type Listeners,
  type Part,
  type RuleContext,
} from '../../src/plugin';
import { convertedLiteral } from './conversions';
import { formatTemplate, maskOfStyle } from './date-masks';
import { concat } from './string-functions';
import { hasCharacterClass, patternAsRegex } from './like-patterns';
import { reportTranslation, type Translation } from './translation';
import { integerValue, isProven, stringLiteral, stringValue } from '../types/values';

const KEEPS = "The fix keeps SQL Server's result.";

type Difference = [problem: string, translation: Translation] | undefined;

/** Whether a start position is surely 1 or more. A search that finds nothing gives 0. */
function startsInside(start: Expression): boolean {
  const inner = unparenthesized(start);
  if (inner.type === 'Binary')
    return inner.operator === '+' && [inner.left, inner.right].some((side) => (integerValue(side) ?? 0) > 0);
  return (
    (integerValue(inner) ?? 1) > 0 &&
    !(inner.type === 'FunctionCall' && /^(?:LOCATE|CHARINDEX|PATINDEX)/.test(inner.name))
  );
}

function substring([, start, length]: Expression[]): Difference {
  if (!start || !length || startsInside(start)) return undefined;
  const [from, count] = [integerValue(start), integerValue(length)];
  const shortened =
    from === undefined
      ? '$3 + LEAST($2, 1) - 1'
      : count === undefined
        ? `$3 - ${1 - from}`
        : Math.max(count + from - 1, 0);
  return [
    'A start below 1 shortens the result in SQL Server, and not in HANA.',
    { template: `SUBSTRING($1, ${from === undefined ? 'GREATEST($2, 1)' : 1}, ${shortened})` },
  ];
}

function callDifference(context: RuleContext, call: FunctionCall): Difference {
  const { name, args, parent } = call;
  const [first] = args;
  if (name === 'SUBSTRING') return substring(args);
  if (name === 'LOG' && args.length === 2 && !(first?.type === 'Literal' && first.value === '10.0')) {
    return ['LOG takes its base second in SQL Server, and first in HANA.', { template: 'LN($1) / LN($2)' }];
  }
  if (name === 'CONCAT' && args.length === 2 && args.some((each) => each.type !== 'Literal' || each.kind === 'null')) {
    return ["SQL Server's CONCAT skips NULL, and HANA's gives NULL.", { template: concat(call, context) }];
  }
  const isCut = parent?.type === 'FunctionCall' && /^TO_(?:BIG)?INT$/.test(parent.name);
  if (name === 'AVG' && first && !isCut && isProven(context.semantic.typeOf(first), ({ kind }) => kind === 'integer')) {
    const edits = context.edit.rewrite(call, 'TO_INT(', call, ')');
    return [
      'The average of integers is an integer in SQL Server, and has decimals in HANA.',
      { edits, advice: 'Wrap it in TO_INT.' },
    ];
  }
  return undefined;
}

function castDifference({ semantic, edit }: RuleContext, cast: Cast): Difference {
  const { operand, dataType } = cast;
  const [from, to] = [semantic.typeOf(operand), semantic.typeOf(cast)];
  if (to.kind === 'string' && isProven(from, ({ kind }) => kind === 'timestamp') && operand.type !== 'FunctionCall') {
    const text = formatTemplate(maskOfStyle(0) ?? '');
    const template = (to.length ?? 30) < 19 ? `LEFT(${text}, ${to.length})` : text;
    return [
      'SQL Server writes a date as `Jan  2 2020 12:00AM`, and HANA as `2020-01-02 00:00:00`.',
      { template, args: [operand], advice: 'Use TO_VARCHAR with the mask that you want.' },
    ];
  }
  if (to.kind !== 'decimal' || !/^(?:DECIMAL|DEC|NUMERIC)$/.test(dataType.name)) return undefined;
  const scale = to.scale ?? 0;
  const inner = unparenthesized(operand);
  const isRounded =
    inner.type === 'FunctionCall' && inner.name === 'ROUND' && (integerValue(inner.args[1]) ?? 0) <= scale;
  if (
    isRounded ||
    isProven(from, (type) => type.kind === 'integer' || type.kind === 'null' || (type.scale ?? Infinity) <= scale)
  )
    return undefined;
  const value: Part[] = from.kind === 'string' ? ['TO_DECIMAL(', inner, ')'] : [inner];
  return [
    'SQL Server rounds to the scale of the type, and HANA cuts off.',
    { edits: edit.rewrite(operand, 'ROUND(', ...value, `, ${scale})`), advice: `Round to ${scale} places first.` },
  ];
}

export default defineRule({
  meta: {
    description: 'In code from SQL Server, mend what HANA takes but reads differently.',
    reason: `Some text is valid in both dialects and gives other values: SUBSTRING from 0, LOG with two arguments, CONCAT
      of NULL, the average of integers, a cast to a decimal or of a date, '' or 0 as a number or a date, a date written
      month first, and \`[a-z]\` in LIKE. The rule speaks only if the file, as first read, holds T-SQL, or with \`--from tsql\`.`,
    preset: 'warn',
    fixes: ['unsafe'],
    examples: {
      bad: [
        {
          code: 'SELECT SUBSTRING([A], 0, 3), CAST(B AS DECIMAL(9,2)) FROM T',
          fixed: 'SELECT SUBSTRING("A", 1, 2), CAST(ROUND(B, 2) AS DECIMAL(9,2)) FROM T',
        },
      ],
      good: ['SELECT SUBSTRING(A, 0, 3), LOG(2, B) FROM T'],
    },
  },
  create(context): Listeners {
    const { sourceCode, edit, report, fromTsql } = context;
    if (!fromTsql) return {};

    function check(node: FunctionCall | Cast, difference: Difference): void {
      if (!difference) return;
      const args = node.type === 'FunctionCall' ? node.args : [];
      reportTranslation(context, node, sourceCode.firstToken(node), difference[0], {
        args,
        guess: KEEPS,
        ...difference[1],
      });
    }

    return {
      FunctionCall(call) {
        check(call, callDifference(context, call));
      },
      Cast(cast) {
        if (cast.form === 'CAST') check(cast, castDifference(context, cast));
      },
      DataType(type) {
        if (type.size.length > 0 || !/^(?:DECIMAL|NUMERIC)$/.test(type.name)) return;
        report({
          at: type,
          message: `Without a size, ${type.name} has no decimals in SQL Server, and any number in HANA.`,
          fix: edit.insertAfter(type, '(18,0)'),
          guess: KEEPS,
        });
      },
      Literal(literal) {
        const converted = convertedLiteral(context, literal);
        if (converted === undefined) return;
        const guess = /^\s*\d\d?[/.-]\d/.test(literal.value)
          ? 'The fix reads the month first, unless SET DATEFORMAT or the value says otherwise.'
          : KEEPS;
        report({
          at: literal,
          message: `SQL Server reads this as ${converted}, and HANA does not.`,
          fix: edit.replace(literal, converted),
          guess,
        });
      },
      Like({ operator, operatorSpan, pattern, escape, end }) {
        const text = stringValue(pattern);
        if (operator !== 'LIKE' || text === undefined || !hasCharacterClass(text)) return;
        const regex = stringLiteral(patternAsRegex(text, stringValue(escape)));
        const fix = /\[%\d+\]/.test(text)
          ? undefined
          : edit.rewrite({ start: operatorSpan.start, end }, 'LIKE_REGEXPR ', { text: regex }, " FLAG 'is'");
        report({
          at: pattern,
          message: "HANA's LIKE has no `[...]`. Use LIKE_REGEXPR.",
          fix,
          guess: 'The fix assumes a collation that ignores case.',
        });
      },
    };
  },
});
