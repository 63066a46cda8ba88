import {
  closest,
  isDate,
  isNumeric,
  type Expression,
  type FunctionCall,
  type RuleContext,
  type Semantic,
} from '../../src/plugin';
import { formatTemplate, maskOfPattern } from './date-masks';
import { asDate } from './dates';
import { patternAsRegex } from './like-patterns';
import { integerValue, isProven, isString, stringLiteral, stringValue, type Translation } from './translation';

type Translator = string | Translation | ((call: FunctionCall, context: RuleContext) => string | Translation);

const NUMBER = String.raw`'^\s*[-+]?(\d+\.?\d*|\.\d+)\s*$'`;

/** SQL Server converts the second argument to the type of the first. HANA converts a string to the other's type. */
function isNull({ args: [value, fallback] }: FunctionCall, { semantic }: RuleContext): string {
  const type = value && semantic.typeOf(value);
  if (type && isProven(type, isDate) && integerValue(fallback) !== undefined)
    return `IFNULL($1, ${asDate(semantic, fallback, '$2')})`;
  return 'IFNULL($1, $2)';
}

function length({ args: [value] }: FunctionCall, { semantic }: RuleContext): string {
  const isTrimmed = (node: Expression | undefined): boolean =>
    node?.type === 'FunctionCall' &&
    node.args.length === 1 &&
    (node.name === 'RTRIM' || node.name === 'TRIM' || (node.name === 'LTRIM' && isTrimmed(node.args[0])));
  const hasNoBlanks =
    isTrimmed(value) || (value && isProven(semantic.typeOf(value), isNumeric)) || /\S$/.test(stringValue(value) ?? '');
  return hasNoBlanks ? 'LENGTH($1)' : 'LENGTH(RTRIM($1))';
}

/** A start below 1 is the first character in SQL Server, and counts from the end in HANA. */
function charIndex({ args: [, , start] }: FunctionCall): string {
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

function concatWithSeparator({ args: [separator, ...values] }: FunctionCall): Translation | string {
  const text = stringValue(separator);
  if (text === undefined) return { advice: "Join the values with `||`, each as `IFNULL(separator || value, '')`." };
  return `SUBSTRING(${values.map((_, index) => `IFNULL($1 || $${index + 2}, '')`).join(' || ')}, ${text.length + 1})`;
}

function stuff({ args: [value, start, count, inserted] }: FunctionCall, { semantic }: RuleContext): string {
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
function repeated(count: Expression | undefined, marker: string, template: string): string {
  return (integerValue(count) ?? -1) >= 0 ? template : `CASE WHEN ${marker} >= 0 THEN ${template} END`;
}

function replicate({ args: [value, count] }: FunctionCall): string {
  const [width, times] = [stringValue(value)?.length, integerValue(count)];
  const total =
    width === 1 ? '$2' : width !== undefined && times !== undefined ? width * times : `${width ?? 'LENGTH($1)'} * $2`;
  return repeated(count, '$2', `LPAD('', ${total}, $1)`);
}

function withDecimals(places: number): string {
  return places === 0 ? 'TO_BIGINT(ROUND($1))' : `TO_DECIMAL(ROUND($1, ${places}), 38, ${places})`;
}

function str({ args: [value, width, decimals] }: FunctionCall, { semantic }: RuleContext): Translation {
  const places = decimals ? integerValue(decimals) : 0;
  if (places === undefined) return { advice: 'Use ROUND, TO_VARCHAR and LPAD.' };
  const number = places === 0 && value && semantic.typeOf(value).kind === 'integer' ? '$1' : withDecimals(places);
  return {
    template: `LPAD(TO_VARCHAR(${number}), ${width ? '$2' : 10})`,
    guess: 'The fix assumes that the number fits the width.',
  };
}

function format({ args: [, pattern, culture] }: FunctionCall): Translation {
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

function patIndex({ args: [pattern] }: FunctionCall): Translation {
  const text = stringValue(pattern);
  if (text === undefined) return { advice: 'Use LOCATE_REGEXPR with a regular expression.' };
  return {
    template: `LOCATE_REGEXPR(${stringLiteral(patternAsRegex(text))} FLAG 'is' IN $2)`,
    guess: 'The fix assumes a collation that ignores case.',
  };
}

function choose({ args }: FunctionCall): string {
  return `CASE $1 ${args
    .slice(1)
    .map((_, index) => `WHEN ${index + 1} THEN $${index + 2}`)
    .join(' ')} END`;
}

/** Keeps DISTINCT and OVER. */
function renamed(name: string): Translator {
  return ({ callee }, { edit }) => ({ edits: edit.rewrite(callee, name), advice: `Write \`${name}\`.` });
}

function stringAgg({ args, withinGroup }: FunctionCall, { sourceCode, edit }: RuleContext): Translation {
  const [order] = withinGroup?.children ?? [];
  const last = args.at(-1);
  const edits = withinGroup &&
    order &&
    last && [edit.insertAfter(last, ` ${sourceCode.textOf(order)}`), edit.remove(withinGroup)];
  return { edits, advice: 'Put the ORDER BY inside its parentheses.' };
}

/** `x IN (SELECT value FROM STRING_SPLIT(list, ','))` only asks whether the list holds `x`. */
function stringSplit(call: FunctionCall, { sourceCode, edit }: RuleContext): Translation {
  const select = closest(call, 'Select');
  const test = select?.parent?.parent?.parent;
  const [item, more] = select?.items ?? [];
  const [list, separator] = call.args;
  const value =
    item && !more && select?.from === call.parent?.parent && !select?.where
      ? sourceCode.keyOf(item.expression).toUpperCase()
      : '';
  if (
    test?.type !== 'In' ||
    !/^(?:[LR]?TRIM \( )*["[]?VALUE[\]"]?(?: \))*$/.test(value) ||
    stringValue(separator) === undefined
  ) {
    return { advice: 'In SQLScript, use `SQLSCRIPT_STRING:SPLIT_TO_TABLE(text, separator)`, whose column is RESULT.' };
  }
  const items = value.includes('TRIM') ? "REPLACE($2, ' ', '')" : '$2';
  const edits = edit.substitute(
    test,
    `LOCATE($3 || IFNULL(${items}, '') || $3, $3 || $1 || $3) ${test.negated ? '=' : '>'} 0`,
    [test.operand, list, separator],
  );
  return {
    edits,
    advice: 'Search the list with LOCATE.',
    guess: 'The fix compares text, and assumes no blanks inside the values.',
  };
}

const CATALOG: Translation = { advice: 'Query SYS.OBJECTS, SYS.TABLE_COLUMNS or another system view instead.' };
const LINKED: Translation = { advice: 'Create a virtual table on a remote source instead.' };
const IN_HANDLER = 'The fix assumes that this stands in an error handler.';

/** What to write for each function of SQL Server. The date parts and CONVERT have rules of their own. */
export const TRANSLATORS: Readonly<Record<string, Translator | undefined>> = {
  ISNULL: isNull,
  IIF: 'CASE WHEN $1 THEN $2 ELSE $3 END',
  CHOOSE: choose,
  ISNUMERIC: {
    template: `CASE WHEN $1 LIKE_REGEXPR ${NUMBER} THEN 1 ELSE 0 END`,
    guess: 'The fix counts neither currency signs nor exponents as numbers.',
  },
  ISDATE: { advice: 'Test the text with LIKE_REGEXPR, or convert it in a function with an error handler.' },

  LEN: length,
  CHARINDEX: charIndex,
  PATINDEX: patIndex,
  CONCAT: concat,
  CONCAT_WS: concatWithSeparator,
  STUFF: stuff,
  REPLICATE: replicate,
  SPACE: ({ args }) => repeated(args[0], '$1', "LPAD('', $1, ' ')"),
  STR: str,
  FORMAT: format,
  STRING_AGG: stringAgg,
  QUOTENAME: ({ args }) =>
    args.length === 1
      ? {
          template: `'"' || ESCAPE_DOUBLE_QUOTES($1) || '"'`,
          guess: 'The fix assumes that the name goes into dynamic SQL for HANA.',
        }
      : { advice: 'Use ESCAPE_SINGLE_QUOTES or ESCAPE_DOUBLE_QUOTES, and add the quotes with `||`.' },
  DATALENGTH: { advice: 'LENGTH counts characters; `LENGTH(TO_BINARY(x))` counts bytes, but of another encoding.' },
  REVERSE: { advice: 'To search from the end use `LOCATE(s, t, -1)`; else write a function with a loop.' },
  TRANSLATE: { advice: 'Nest one REPLACE for each character.' },
  STRING_SPLIT: stringSplit,
  OPENJSON: { advice: 'Use JSON_TABLE.' },
  HASHBYTES: {
    advice: 'Use HASH_MD5 or HASH_SHA256 on TO_BINARY(x). The bytes of a string differ between the two systems.',
  },

  ATN2: 'ATAN2($1, $2)',
  LOG: 'LN($1)',
  // The base is written `10.0` so that `tsql-semantics` can tell this call from one in T-SQL's order.
  LOG10: 'LOG(10.0, $1)',
  SQUARE: 'POWER($1, 2)',
  PI: 'ACOS(-1)',
  DEGREES: {
    template: '$1 * 180 / ACOS(-1)',
    guess: 'The fix keeps the decimals, which SQL Server drops for an integer.',
  },
  RADIANS: {
    template: '$1 * ACOS(-1) / 180',
    guess: 'The fix keeps the decimals, which SQL Server drops for an integer.',
  },
  ROUND: ({ args }) => (integerValue(args[2]) === 0 ? 'ROUND($1, $2)' : 'ROUND($1, $2, ROUND_DOWN)'),
  COUNT_BIG: renamed('COUNT'),
  STDEV: renamed('STDDEV'),
  STDEVP: renamed('STDDEV_POP'),
  VARP: renamed('VAR_POP'),

  GETDATE: 'CURRENT_TIMESTAMP',
  SYSDATETIME: 'CURRENT_TIMESTAMP',
  GETUTCDATE: 'CURRENT_UTCTIMESTAMP',
  SYSUTCDATETIME: 'CURRENT_UTCTIMESTAMP',
  SYSDATETIMEOFFSET: { template: 'CURRENT_TIMESTAMP', guess: 'The fix drops the offset, for which HANA has no type.' },
  DAY: ({ args }, { semantic }) => `DAYOFMONTH(${asDate(semantic, args[0], '$1')})`,
  EOMONTH: ({ args }) => (args.length === 1 ? 'LAST_DAY($1)' : 'LAST_DAY(ADD_MONTHS($1, $2))'),
  DATEFROMPARTS: "TO_DATE(TO_VARCHAR($1 * 10000 + $2 * 100 + $3), 'YYYYMMDD')",
  DATETIMEFROMPARTS:
    "ADD_SECONDS(TO_TIMESTAMP(TO_VARCHAR($1 * 10000 + $2 * 100 + $3), 'YYYYMMDD'), $4 * 3600 + $5 * 60 + $6 + $7 / 1000.0)",

  DB_NAME: ({ args }) => (args.length === 0 ? 'CURRENT_SCHEMA' : CATALOG),
  SCHEMA_NAME: ({ args }) => (args.length === 0 ? 'CURRENT_SCHEMA' : CATALOG),
  SUSER_NAME: ({ args }) => (args.length === 0 ? 'CURRENT_USER' : CATALOG),
  SUSER_SNAME: ({ args }) => (args.length === 0 ? 'CURRENT_USER' : CATALOG),
  USER_NAME: ({ args }) => (args.length === 0 ? 'CURRENT_USER' : CATALOG),
  SYSTEM_USER: 'SESSION_USER',
  ORIGINAL_LOGIN: 'SESSION_USER',
  APP_NAME: "SESSION_CONTEXT('APPLICATION')",
  HOST_NAME: { advice: 'Read CLIENT_HOST from M_CONNECTIONS.' },
  SCOPE_IDENTITY: 'CURRENT_IDENTITY_VALUE()',
  NEWID: {
    template: String.raw`REPLACE_REGEXPR('(.{8})(.{4})(.{4})(.{4})(.{12})' IN BINTOHEX(NEWUID()) WITH '\1-\2-\3-\4-\5')`,
    guess: 'The fix assumes that the value need not be random.',
  },
  IDENTITY: { advice: 'Number the rows with ROW_NUMBER() OVER ().' },
  ERROR_MESSAGE: { template: '::SQL_ERROR_MESSAGE', guess: IN_HANDLER },
  ERROR_NUMBER: { template: '::SQL_ERROR_CODE', guess: "HANA's error numbers are not those of SQL Server." },
  ERROR_PROCEDURE: { template: '::CURRENT_OBJECT_NAME', guess: IN_HANDLER },
  ERROR_LINE: { advice: '`::SQL_ERROR_MESSAGE` holds the line.' },
  ERROR_SEVERITY: { template: '16', guess: 'HANA has no severities, so the fix takes that of a plain error.' },
  ERROR_STATE: { template: '1', guess: 'HANA has no error states, so the fix takes the usual one.' },
  OBJECT_ID: CATALOG,
  OBJECT_NAME: CATALOG,
  OBJECTPROPERTY: CATALOG,
  COL_LENGTH: CATALOG,
  SCHEMA_ID: CATALOG,
  DB_ID: CATALOG,
  SERVERPROPERTY: CATALOG,
  OPENQUERY: LINKED,
  OPENROWSET: LINKED,
};
