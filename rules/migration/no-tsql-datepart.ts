import {
  defineRule,
  isDate,
  isNumeric,
  TSQL_FUNCTIONS,
  type Binary,
  type Expression,
  type FunctionCall,
  type RuleContext,
} from '../../src/plugin';
import { dateAdd, dateDiff, DATE_FUNCTIONS, dateName, datePart, datePartOf, dateTrunc } from './date-parts';
import { asDate, sessionOption, speaksEnglish } from './dates';
import { reportTranslation, type Translation } from './translation';
import { integerValue, isProven, stringValue } from '../types/values';

function dateArithmetic(
  { semantic, fromTsql }: RuleContext,
  { operator, left, right }: Binary,
): Translation | undefined {
  const isDay = (side: Expression): boolean => isProven(semantic.typeOf(side), isDate);
  if (!isDay(left) && !(operator === '+' && isDay(right))) return undefined;
  const [date, amount] = isDay(left) ? [left, right] : [right, left];
  const type = semantic.typeOf(amount);
  const constant = integerValue(amount);
  const signed = operator === '+' ? '$2' : constant === undefined ? '-$2' : String(-constant);
  const args = [date, amount];
  if (isProven(type, isDate) && operator === '-') {
    return {
      template: "ADD_SECONDS(TO_TIMESTAMP('1900-01-01'), SECONDS_BETWEEN($2, $1))",
      args,
      advice: 'Use DAYS_BETWEEN or SECONDS_BETWEEN.',
      guess: "The fix keeps SQL Server's result, a date counted from 1900.",
    };
  }
  if (type.kind === 'time' || /^\s*\d\d?:\d\d[:\d.]*$/.test(stringValue(amount) ?? '')) {
    return {
      template: `ADD_SECONDS($1, ${operator === '-' ? '-' : ''}SECONDS_BETWEEN(TO_TIME('00:00:00'), TO_TIME($2)))`,
      args,
      guess: 'The fix assumes whole seconds.',
    };
  }
  if (isProven(type, ({ kind }) => kind === 'integer')) return { template: `ADD_DAYS($1, ${signed})`, args };
  if (isProven(type, isNumeric)) return { template: `ADD_SECONDS($1, ${signed} * 86400)`, args };
  if (!fromTsql || (type.kind !== 'unknown' && !isNumeric(type))) return undefined;
  return { template: `ADD_DAYS($1, ${signed})`, args, guess: 'The fix assumes a whole number of days.' };
}

export default defineRule({
  meta: {
    description: 'Replace DATEADD, DATEDIFF, DATEPART, DATENAME and arithmetic on dates.',
    reason: `The fix gives SQL Server's value. DATEDIFF counts the boundaries crossed, where HANA's functions count whole
      periods; day 0 is 1 January 1900; and weekdays and weeks depend on the first day of the week.`,
    guide: '4.3',
    preset: 'error',
    fixes: ['safe', 'unsafe'],
    options: {
      dateFirst: {
        description:
          "SQL Server's `@@DATEFIRST`, from 1 for Monday to 7 for Sunday. Without it, or a `SET DATEFIRST` in the file, the fix for weekdays and weeks takes 7 and is unsafe.",
        default: null as number | null,
        schema: { type: ['integer', 'null'], minimum: 1, maximum: 7 },
      },
    },
    examples: {
      bad: [
        {
          code: 'SELECT DATEADD(week, 2, D), DATEDIFF(day, D, E) FROM T',
          fixed: 'SELECT ADD_DAYS(D, 14), DAYS_BETWEEN(TO_DATE(D), TO_DATE(E)) FROM T',
        },
      ],
      good: ['SELECT ADD_DAYS(D, 14) FROM T'],
    },
  },
  create(context) {
    const { sourceCode, semantic, options } = context;

    function translate(call: FunctionCall): Translation {
      const { name, args } = call;
      const part = datePartOf(args[0]);
      if (!part || args.length !== TSQL_FUNCTIONS.get(name)?.min) return {};
      if (name === 'DATEADD') return dateAdd(semantic, part, args);
      if (name.startsWith('DATEDIFF')) return dateDiff(semantic, part, args);
      if (name === 'DATETRUNC') return dateTrunc(part);
      const dateFirst = integerValue(sessionOption(sourceCode, 'DATEFIRST', call)) ?? options.dateFirst ?? undefined;
      const date = asDate(semantic, args[1], '$2');
      if (name === 'DATEPART') return datePart(part, date, dateFirst);
      const isWord = part === 'month' || part === 'weekday';
      return isWord && !speaksEnglish(sourceCode, call)
        ? { advice: 'HANA knows the English names only; use MAP for others.' }
        : dateName(part, date, dateFirst);
    }

    return {
      FunctionCall(call) {
        if (!DATE_FUNCTIONS.has(call.name) || semantic.routinesNamed(call.name).length > 0) return;
        reportTranslation(context, call, call.callee, `HANA has no ${call.name}.`, {
          args: call.args,
          ...translate(call),
        });
      },
      Binary(node) {
        const translation = node.operator === '+' || node.operator === '-' ? dateArithmetic(context, node) : undefined;
        if (translation)
          reportTranslation(
            context,
            node,
            node.operatorSpan,
            `HANA has no \`${node.operator}\` for dates.`,
            translation,
          );
      },
    };
  },
});
