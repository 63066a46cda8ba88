import { isDate, isNumeric, namedType, UNKNOWN, type SqlType } from '../dialect/data-types';
import { HANA_FUNCTIONS, TSQL_FUNCTIONS } from '../dialect/functions';
import type { Binary, DataType, Expression, FunctionCall, Literal } from '../syntax/nodes';
import type { Analysis } from './analysis';
import { commonType, isTextLiteral, widest } from './common-type';
import { storedName, upperCaseOf } from './stored-name';
import type { VariableSymbol } from './variables';

const STRING: SqlType = { kind: 'string' };
const INTEGER: SqlType = { kind: 'integer' };
const BOOLEAN: SqlType = { kind: 'boolean' };
const ARITHMETIC = new Set(['+', '-', '*', '/', '%', '&', '|', '^']);

/** The parameters of Business One's notification procedures, which a fragment uses without declaring them. */
const NOTIFICATION_PARAMETERS: Record<string, SqlType | undefined> = {
  OBJECT_TYPE: STRING,
  TRANSACTION_TYPE: STRING,
  LIST_OF_KEY_COLS_TAB_DEL: STRING,
  LIST_OF_COLS_VAL_TAB_DEL: STRING,
  ERROR_MESSAGE: STRING,
};

export function declaredType(a: Analysis, { name, size: [length, scale], array, source }: DataType): SqlType {
  if (array) return { kind: 'other' };
  if (name === 'TABLE' || name === 'NAMED') return { kind: 'table' };
  if (name === 'LIKE') return source && source.type !== 'ObjectName' ? a.typeOf(source) : UNKNOWN;
  if (scale?.type === 'Literal') return { ...namedType(name), scale: Number(scale.value) };
  return namedType(name, length?.type === 'Literal' ? Number(length.value) : undefined);
}

export function symbolType(a: Analysis, { dataType, declaration, kind, name }: VariableSymbol): SqlType {
  const owner = declaration?.parent;
  if (dataType?.name === 'AUTO' && owner?.type === 'VariableDeclaration' && owner.value) return a.typeOf(owner.value);
  if (dataType) return a.declaredType(dataType);
  if (owner?.type === 'Loop' && owner.kind === 'FOR') return INTEGER;
  return (kind === 'implicit' ? NOTIFICATION_PARAMETERS[name.toUpperCase()] : undefined) ?? UNKNOWN;
}

function literalType({ kind, value }: Literal): SqlType {
  if (kind === 'number') {
    if (/e/i.test(value)) return { kind: 'float' };
    return value.includes('.') ? { kind: 'decimal', scale: value.length - value.indexOf('.') - 1 } : INTEGER;
  }
  return kind === 'string' && !/\[%\d|\uE000/.test(value) ? { kind, length: value.length } : { kind };
}

function callType(a: Analysis, { name, args, callee }: FunctionCall): SqlType {
  const [first, second] = args;
  const [routine] = a.routinesNamed(upperCaseOf(callee.name));
  const declared = routine?.results[0]?.dataType ?? routine?.returns;
  if (declared) return a.declaredType(declared);
  if (name === 'IIF' || name === 'CHOOSE') return commonType(a, args.slice(1));
  if (name === 'ISNULL' && first && second)
    return a.typeOf(first).kind === 'unknown' || a.typeOf(first).kind === 'null'
      ? commonType(a, args)
      : a.typeOf(first);
  if (name === 'AVG' && a.fromTsql && first && a.typeOf(first).kind === 'integer') return a.typeOf(first);
  const result = (HANA_FUNCTIONS.get(name) ?? TSQL_FUNCTIONS.get(name))?.result ?? 'unknown';
  if (/BIG|^NANO100/.test(name) && result === 'integer') return { kind: result, big: true };
  if (result === 'common') return commonType(a, args);
  if (result !== 'first') return { kind: result };
  const type = first ? a.typeOf(first) : UNKNOWN;
  return /^(?:ABS|CEIL|FLOOR|ROUND|SUM)/.test(name) && !isNumeric(type) ? { kind: 'decimal', guessed: true } : type;
}

/**
 * What a `+` does in SQL Server, judged by its own operands. `likely` joins strings unless an operand of unknown type is
 * a number.
 */
export function plusMeaning(a: Analysis, { left, right }: Binary): 'concat' | 'likely' | 'add' | 'unknown' {
  const types = [a.typeOf(left), a.typeOf(right)];
  const proven = (type: SqlType): boolean => type.kind === 'string' && !type.guessed;
  // A blank or a time of day converts to a number or a date.
  const text = [left, right].find(isTextLiteral);
  const converts = text?.type === 'Literal' && /^[\s\d:.]*$/.test(text.value);
  if (text && !(converts && types.some(isDate))) return 'concat';
  if (types.some((type) => !type.guessed && (isNumeric(type) || isDate(type) || type.kind === 'time'))) return 'add';
  if (types.every((type) => proven(type) || type.kind === 'null') && types.some(proven)) return 'concat';
  if (types.some((type) => isNumeric(type) || isDate(type))) return 'add';
  // Text that holds a word cannot be added to anything.
  const joined = (side: Expression): boolean =>
    side.type === 'Binary' && side.operator === '+' && proven(a.typeOf(side));
  if (joined(left)) return 'concat';
  return types.some(({ kind }) => kind === 'string') ? 'likely' : 'unknown';
}

function binaryType(a: Analysis, node: Binary): SqlType {
  const { operator } = node;
  if (operator === '||') return STRING;
  if (!ARITHMETIC.has(operator)) return BOOLEAN;
  const meaning = operator === '+' ? plusMeaning(a, node) : 'add';
  if (meaning !== 'add')
    return meaning === 'concat' ? STRING : meaning === 'likely' ? { kind: 'string', guessed: true } : UNKNOWN;
  const operands = [a.typeOf(node.left), a.typeOf(node.right)];
  if (operator === '-' && operands.every(isDate)) return UNKNOWN;
  const type = widest(operands);
  if (type.kind === 'string') return UNKNOWN;
  // An operand of unknown type may have decimals.
  const fractional = (operator === '/' && !a.fromTsql) || type.guessed;
  if (type.kind === 'integer' && fractional) return { ...type, kind: 'decimal' };
  return operator === '*' || operator === '/' ? { ...type, scale: undefined } : type;
}

export function inferType(a: Analysis, node: Expression): SqlType {
  switch (node.type) {
    case 'Literal':
      return literalType(node);
    case 'ColumnReference': {
      const resolution = a.column(node);
      if (resolution.kind === 'column') return resolution.column.type();
      return resolution.kind === 'variable' && resolution.certain && node.path.length === 0
        ? symbolType(a, resolution.symbol)
        : UNKNOWN;
    }
    case 'Variable': {
      const symbol = a.variables().symbolOf(node);
      return symbol
        ? symbolType(a, symbol)
        : /^(?:ROWCOUNT|ERROR|TRANCOUNT|FETCH_STATUS)$/.test(node.key)
          ? INTEGER
          : UNKNOWN;
    }
    case 'Member': {
      const symbol = node.object.type === 'Variable' && !node.args ? a.variables().symbolOf(node.object) : undefined;
      return (symbol && a.rowsOf(symbol).find(storedName(node.property).toUpperCase())[0]?.type()) ?? UNKNOWN;
    }
    case 'Binary':
      return binaryType(a, node);
    case 'Unary':
      return node.operator === 'NOT' ? BOOLEAN : a.typeOf(node.operand);
    case 'Parenthesized':
      return a.typeOf(node.expression);
    case 'Collate':
      return STRING;
    case 'Cast':
      return a.declaredType(node.dataType);
    case 'Case':
      return commonType(a, [...node.branches.map(({ result }) => result), ...(node.otherwise ? [node.otherwise] : [])]);
    case 'FunctionCall':
      return callType(a, node);
    case 'Subquery':
      if (node.query.clauses.some(({ name }) => /^FOR (?:XML|JSON)/.test(name))) return STRING;
      return a.resultOf(node.query).columns?.[0]?.type() ?? UNKNOWN;
    case 'Attribute':
      return node.name === 'SQL_ERROR_MESSAGE' ? STRING : /COUNT$|CODE$|NUMBER$/.test(node.name) ? INTEGER : UNKNOWN;
    case 'Between':
    case 'In':
    case 'Like':
    case 'IsNull':
    case 'Exists':
      return BOOLEAN;
    default:
      return UNKNOWN;
  }
}
