import {
  isDate,
  isNumeric,
  type Expression,
  type Literal,
  type RuleContext,
  type Semantic,
  type SqlType,
} from '../../src/plugin';
import { DAY_ZERO, dayNumberAsDate, isoDate, sessionOption } from './dates';
import { integerValue, isProven, isString } from '../types/values';

const COMPARISON = /^(?:=|<>|!=|[<>]=?)$/;
const TAKES_DATES = /^(?:YEAR|MONTH|DAYOF\w+|LAST_DAY|TO_DATE|TO_TIMESTAMP|TO_SECONDDATE|DAYS_BETWEEN|WEEKDAY)$/;

/** The type that SQL Server converts a literal to, where it stands. */
function expectedType(semantic: Semantic, node: Expression): SqlType | undefined {
  const { parent } = node;
  const among = (values: (Expression | undefined)[]): SqlType | undefined =>
    values
      .flatMap((value) => (value && value !== node ? [semantic.typeOf(value)] : []))
      .find((type) => isProven(type, isDate) || isProven(type, isNumeric));
  switch (parent?.type) {
    case 'Parenthesized':
      return expectedType(semantic, parent);
    case 'Binary':
      return COMPARISON.test(parent.operator) ? among([parent.left, parent.right]) : undefined;
    case 'Between':
    case 'In':
      return among([parent.operand]);
    case 'Assignment':
    case 'SetItem':
      return among([parent.target]);
    case 'VariableDeclaration':
      return among(parent.variables);
    case 'Cast':
      return parent.form === 'CAST' ? among([parent]) : undefined;
    case 'When':
      return parent.result === node && parent.parent?.type === 'Case' ? among([parent.parent]) : undefined;
    case 'Case':
      return parent.otherwise === node ? among([parent]) : undefined;
    case 'FunctionCall': {
      const [first] = parent.args;
      if (parent.name === 'IFNULL' && first && first !== node) return semantic.typeOf(first);
      if (parent.name === 'COALESCE') return among(parent.args);
      const takesDate =
        (TAKES_DATES.test(parent.name) && (parent.args.length === 1 || parent.name === 'DAYS_BETWEEN')) ||
        (parent.name.startsWith('ADD_') && first === node);
      return takesDate ? { kind: 'timestamp' } : undefined;
    }
    case 'SelectItem': {
      const select = parent.parent;
      const query = select?.parent?.type === 'SetOperation' ? select.parent.parent : undefined;
      if (
        select?.type !== 'Select' ||
        query?.type !== 'Query' ||
        select.items.some(({ expression }) => expression.type === 'Star')
      )
        return undefined;
      const type = semantic.resultOf(query).columns?.[select.items.indexOf(parent)]?.type();
      return type && (isDate(type) || isNumeric(type)) ? { kind: type.kind } : undefined;
    }
    default:
      return undefined;
  }
}

/** What to write for a literal that SQL Server converts silently, and HANA refuses or reads otherwise. */
export function convertedLiteral({ sourceCode, semantic }: RuleContext, literal: Literal): string | undefined {
  const { kind, value } = literal;
  if (kind !== 'number' && (kind !== 'string' || (value.trim() !== '' && !/^\s*\d\d?[/.-]/.test(value))))
    return undefined;
  if (kind === 'number' && literal.parent?.type !== 'FunctionCall' && value !== '0') return undefined;
  const type = expectedType(semantic, literal);
  if (!type || type.guessed) return undefined;
  const days = integerValue(literal);
  if (kind === 'number')
    return isString(type)
      ? `'${value}'`
      : isDate(type) && days !== undefined && days < 2_900_000
        ? dayNumberAsDate(days)
        : undefined;
  if (value.trim() === '') return isNumeric(type) ? '0' : isDate(type) ? DAY_ZERO : undefined;
  const order = sessionOption(sourceCode, 'DATEFORMAT', literal);
  const iso = isDate(type) ? isoDate(value, order !== undefined && /dmy/i.test(sourceCode.textOf(order))) : undefined;
  return iso && `'${iso}'`;
}
