// The translations of SQL Server's string functions that depend on the arguments.
import { isNumeric, type Expression, type FunctionCall, type RuleContext, type Semantic } from '../../src/plugin';
import { integerValue, isProven, isString, stringLiteral, stringValue } from '../types/values';
import { formatTemplate, maskOfPattern } from './date-masks';
import { patternAsRegex } from './like-patterns';
import type { Translation } from './translation';

export function length({ args: [value] }: FunctionCall, { semantic }: RuleContext): string {
  const isTrimmed = (node: Expression | undefined): boolean =>
    node?.type === 'FunctionCall' &&
    node.args.length === 1 &&
    (node.name === 'RTRIM' || node.name === 'TRIM' || (node.name === 'LTRIM' && isTrimmed(node.args[0])));
  const hasNoBlanks =
    isTrimmed(value) || (value && isProven(semantic.typeOf(value), isNumeric)) || /\S$/.test(stringValue(value) ?? '');
  return hasNoBlanks ? 'LENGTH($1)' : 'LENGTH(RTRIM($1))';
}

/** A start below 1 is the first character in SQL Server, and counts from the end in HANA. */
export function charIndex({ args: [, , start] }: FunctionCall): string {
  const position = integerValue(start);
  if (!start || (position !== undefined && position < 0)) return 'LOCATE($2, $1)';
  return start.type === 'Binary' && start.operator === '-' ? 'LOCATE($2, $1, GREATEST($3, 1))' : 'LOCATE($2, $1, $3)';
}

/** A piece of a template that is the argument's text, or an empty string for NULL. */
function orEmpty(semantic: Semantic, argument: Expression, marker: string): string | undefined {
  if (argument.type === 'Literal') return argument.kind === 'null' ? undefined : marker;
  const isText = isProven(semantic.typeOf(argument), isString);
  const fallback =
    argument.type === 'FunctionCall' && /^(?:ISNULL|IFNULL|COALESCE)$/.test(argument.name)
      ? argument.args.at(-1)
      : undefined;
  if (isText && stringValue(fallback) !== undefined) return marker;
  return isText ? `IFNULL(${marker}, '')` : `IFNULL(TO_NVARCHAR(${marker}), '')`;
}

/** SQL Server's CONCAT skips NULL. */
export function concat({ args }: FunctionCall, { semantic }: RuleContext): string {
  const pieces = args.flatMap((argument, index) => orEmpty(semantic, argument, `$${index + 1}`) ?? []);
  return pieces.length > 1 ? pieces.join(' || ') : `TO_NVARCHAR(${pieces[0] ?? "''"})`;
}

export function concatWithSeparator({ args: [separator, ...values] }: FunctionCall): Translation | string {
  const text = stringValue(separator);
  if (text === undefined) return { advice: "Join the values with `||`, each as `IFNULL(separator || value, '')`." };
  return `SUBSTRING(${values.map((_, index) => `IFNULL($1 || $${index + 2}, '')`).join(' || ')}, ${text.length + 1})`;
}

export function stuff({ args: [value, start, count, inserted] }: FunctionCall, { semantic }: RuleContext): string {
  const [from, dropped] = [integerValue(start), integerValue(count)];
  const rest = `SUBSTRING($1, ${from === undefined || dropped === undefined ? '$2 + $3' : from + dropped})`;
  const middle = inserted && stringValue(inserted) !== '' ? orEmpty(semantic, inserted, '$4') : undefined;
  const pieces = [from === 1 ? undefined : `LEFT($1, ${from === undefined ? '$2 - 1' : from - 1})`, middle, rest]
    .filter(Boolean)
    .join(' || ');
  // A list of joined rows is NULL or has its separator in front.
  if (from === 1 && (value?.type === 'Member' ? value.object : value)?.type === 'Subquery') return pieces;
  return `CASE WHEN LENGTH($1) >= $2${from !== undefined && from > 0 ? '' : ' AND $2 >= 1'} THEN ${pieces} END`;
}

/** A negative count gives NULL in SQL Server. */
export function repeated(count: Expression | undefined, marker: string, template: string): string {
  return (integerValue(count) ?? -1) >= 0 ? template : `CASE WHEN ${marker} >= 0 THEN ${template} END`;
}

export function replicate({ args: [value, count] }: FunctionCall): string {
  const [width, times] = [stringValue(value)?.length, integerValue(count)];
  const total =
    width === 1 ? '$2' : width !== undefined && times !== undefined ? width * times : `${width ?? 'LENGTH($1)'} * $2`;
  return repeated(count, '$2', `LPAD('', ${total}, $1)`);
}

function withDecimals(places: number): string {
  return places === 0 ? 'TO_BIGINT(ROUND($1))' : `TO_DECIMAL(ROUND($1, ${places}), 38, ${places})`;
}

export function str({ args: [value, width, decimals] }: FunctionCall, { semantic }: RuleContext): Translation {
  const places = decimals ? integerValue(decimals) : 0;
  if (places === undefined) return { advice: 'Use ROUND, TO_VARCHAR and LPAD.' };
  const number = places === 0 && value && semantic.typeOf(value).kind === 'integer' ? '$1' : withDecimals(places);
  return {
    template: `LPAD(TO_VARCHAR(${number}), ${width ? '$2' : 10})`,
    guess: 'The fix assumes that the number fits the width.',
  };
}

export function format({ args: [, pattern, culture] }: FunctionCall): Translation {
  const text = stringValue(pattern) ?? '';
  const guess = 'The fix assumes US English.';
  const mask = maskOfPattern(text);
  if (culture && !/^en-us$/i.test(stringValue(culture) ?? '') && (!mask || /MON|DAY|DY|AM|\//.test(mask))) {
    return { advice: 'HANA formats for no other culture; build the text with TO_VARCHAR and REPLACE.' };
  }
  if (mask) return { template: formatTemplate(mask), guess: /MON|DAY|DY|AM/.test(mask) ? guess : undefined };
  const digits = /^0+$/.test(text) ? text.length : Number(/^D(\d+)$/i.exec(text)?.[1]);
  if (digits > 0)
    return {
      template: `TO_VARCHAR(ROUND($1), '${'0'.repeat(digits)}')`,
      guess: 'The fix assumes that the number is not negative and fits the pattern.',
    };
  const places = /^0\.0+$/.test(text) ? text.length - 2 : Number(/^F(\d+)$/i.exec(text)?.[1]);
  if (places >= 0) return { template: `TO_VARCHAR(${withDecimals(places)})`, guess };
  const grouped = /^#+,#*0(?:\.0+)?$/.test(text)
    ? (text.split('.')[1] ?? '').length
    : /^N\d?$/i.test(text)
      ? Number(text[1] ?? 2)
      : NaN;
  if (!(grouped >= 0 && grouped <= 3)) return { advice: 'Use TO_VARCHAR with a mask of its own kind.' };
  return {
    template: String.raw`REPLACE_REGEXPR('(\d)(?=(\d{3})+(\.|$))' IN TO_VARCHAR(${withDecimals(grouped)}) WITH '\1,')`,
    guess,
  };
}

export function patIndex({ args: [pattern] }: FunctionCall): Translation {
  const text = stringValue(pattern);
  if (text === undefined) return { advice: 'Use LOCATE_REGEXPR with a regular expression.' };
  return {
    template: `LOCATE_REGEXPR(${stringLiteral(patternAsRegex(text))} FLAG 'is' IN $2)`,
    guess: 'The fix assumes a collation that ignores case.',
  };
}
