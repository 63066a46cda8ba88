import {
  isNumeric,
  type Expression,
  type FunctionCall,
  type Semantic,
  type SourceCode,
  type Span,
} from '../../src/plugin';
import { integerValue, isProven, stringValue } from '../types/values';

/** SQL Server counts days from here, and takes a number wherever it takes a date. */
export const DAY_ZERO = "'1900-01-01'";

export function dayNumberAsDate(days: number): string {
  return `'${new Date(Date.UTC(1900, 0, 1 + days)).toISOString().slice(0, 10)}'`;
}

/** A date written month first, as SQL Server reads it by default, in the form that HANA reads. */
export function isoDate(text: string, dayFirst = false): string | undefined {
  const [, first = '', second = '', year, time = ''] =
    /^\s*(\d\d?)[/.-](\d\d?)[/.-](\d{4})( \d\d?:\d\d(?::\d\d(?:\.\d+)?)?)?\s*$/.exec(text) ?? [];
  const [month, day] = dayFirst || Number(first) > 12 ? [second, first] : [first, second];
  if (!year || Number(month) > 12 || Number(day) > 31 || Number(month) * Number(day) === 0) return undefined;
  return `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}${/^ \d+:\d+$/.test(time) ? `${time}:00` : time}`;
}

/** An argument in the place of a date, as a piece of a template. `marker` is its `$n`. */
export function asDate(semantic: Semantic, node: Expression | undefined, marker: string): string {
  const days = stringValue(node) === '' ? 0 : integerValue(node);
  if (days !== undefined && Math.abs(days) < 2_900_000) return dayNumberAsDate(days);
  return node && isProven(semantic.typeOf(node), isNumeric) ? `ADD_DAYS(${DAY_ZERO}, ${marker})` : marker;
}

/** The same, without its time of day. */
export function asDay(semantic: Semantic, node: Expression | undefined, marker: string): string {
  const date = asDate(semantic, node, marker);
  const isDay =
    date !== marker ||
    /^\d{4}-?\d\d-?\d\d$/.test(stringValue(node) ?? '') ||
    (node && semantic.typeOf(node).kind === 'date');
  if (node?.type === 'FunctionCall' && isNow(node)) return 'CURRENT_DATE';
  return isDay ? date : `TO_DATE(${marker})`;
}

export function isNow({ name }: FunctionCall): boolean {
  return /^(?:GETDATE|SYSDATETIME|SYSDATETIMEOFFSET|CURRENT_TIMESTAMP|NOW)$/.test(name);
}

/** The argument of the last `SET option` before a node. */
export function sessionOption(sourceCode: SourceCode, option: string, before: Span): Expression | undefined {
  return sourceCode
    .all('TsqlCommand')
    .findLast(({ verb, names, start }) => verb === 'SET' && names[0] === option && start < before.start)?.args[0];
}

export function speaksEnglish(sourceCode: SourceCode, at: Span): boolean {
  const language = sessionOption(sourceCode, 'LANGUAGE', at);
  return !language || /english/i.test(sourceCode.textOf(language));
}
