import { closest, isDate, type FunctionCall, type RuleContext } from '../../src/plugin';
import { integerValue, isProven, stringValue } from '../types/values';
import { asDate } from './dates';
import {
  charIndex,
  concat,
  concatWithSeparator,
  format,
  length,
  patIndex,
  repeated,
  replicate,
  str,
  stuff,
} from './string-functions';
import type { Translation } from './translation';

type Translator = string | Translation | ((call: FunctionCall, context: RuleContext) => string | Translation);

const NUMBER = String.raw`'^\s*[-+]?(\d+\.?\d*|\.\d+)\s*$'`;

/** SQL Server converts the second argument to the type of the first. HANA converts a string to the other's type. */
function isNull({ args: [value, fallback] }: FunctionCall, { semantic }: RuleContext): string {
  const type = value && semantic.typeOf(value);
  if (type && isProven(type, isDate) && integerValue(fallback) !== undefined)
    return `IFNULL($1, ${asDate(semantic, fallback, '$2')})`;
  return 'IFNULL($1, $2)';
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
