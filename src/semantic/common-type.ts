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
  let rank = PRECEDENCE.length;
  let isAllNull = true;
  let proven = true;
  let length = 0;
  let scale = 0;
  let big: true | undefined;
  let lob: true | undefined;
  for (const type of types) {
    if (type.kind === 'null') continue;
    const own = PRECEDENCE.indexOf(type.kind);
    isAllNull = false;
    if (own >= 0) rank = Math.min(rank, own);
    if (own < 0 || type.guessed) proven = false;
    length = Math.max(length, type.length ?? Infinity);
    if (type.kind !== 'integer') scale = Math.max(scale, type.scale ?? Infinity);
    if (type.big) big = true;
    if (type.lob) lob = true;
  }
  if (isAllNull) return types[0] ?? UNKNOWN;
  const kind = PRECEDENCE[rank];
  if (!kind) return UNKNOWN;
  if (!proven) return { kind, guessed: true };
  return {
    kind,
    length: kind === 'string' && length < Infinity ? length : undefined,
    scale: kind === 'decimal' && scale < Infinity ? scale : undefined,
    big,
    lob,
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
