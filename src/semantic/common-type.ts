import { UNKNOWN, type SqlType, type TypeKind } from '../dialect/data-types';
import type { Expression } from '../syntax/nodes';
import { unparenthesized } from '../syntax/traverse';
import type { Analysis } from './analysis';

/** A value of a later kind converts to an earlier one. */
const PRECEDENCE: TypeKind[] = [
  'timestamp',
  'date',
  'time',
  'float',
  'decimal',
  'integer',
  'boolean',
  'binary',
  'string',
];

/** Whether this is a string literal that cannot be read as a number, also after Business One fills in a parameter. */
export function isTextLiteral(expression: Expression): boolean {
  const inner = unparenthesized(expression);
  if (inner.type === 'Unary' && inner.operator === '+') return isTextLiteral(inner.operand);
  return (
    inner.type === 'Literal' &&
    inner.kind === 'string' &&
    !/^(?:\s*[-+]?(?:\d+\.?\d*|\.\d+)\s*|\[%\d+\]|\{\d+\}|\uE000)$/.test(inner.value)
  );
}

export function widest(types: readonly SqlType[]): SqlType {
  const typed = types.filter(({ kind }) => kind !== 'null');
  if (typed.length === 0) return types[0] ?? UNKNOWN;
  const kind = PRECEDENCE.find((candidate) => typed.some((type) => type.kind === candidate));
  if (!kind) return UNKNOWN;
  const proven = typed.every((type) => PRECEDENCE.includes(type.kind) && !type.guessed);
  if (!proven) return { kind, guessed: true };
  const greatest = (measure: (type: SqlType) => number | undefined): number | undefined => {
    const most = typed.reduce((sofar, type) => Math.max(sofar, measure(type) ?? Infinity), 0);
    return most < Infinity ? most : undefined;
  };
  const length = kind === 'string' ? greatest((type) => type.length) : undefined;
  const scale = kind === 'decimal' ? greatest((type) => (type.kind === 'integer' ? 0 : type.scale)) : undefined;
  return {
    kind,
    length,
    scale,
    big: typed.some(({ big }) => big) || undefined,
    lob: typed.some(({ lob }) => lob) || undefined,
  };
}

/** The type of a CASE, a COALESCE or a column of a UNION. */
export function commonType(a: Analysis, values: readonly Expression[]): SqlType {
  const type = widest(values.map((value) => a.typeOf(value)));
  // A word among the values would not convert to any other type.
  const holdsWord = (value: Expression): boolean =>
    value.type === 'Literal' && value.kind === 'string' && /\p{L}{2}/u.test(value.value);
  return type.kind === 'string' && type.guessed && values.some(holdsWord) ? { kind: 'string' } : type;
}
