// What is known of a value before it runs.
import { unparenthesized, type Expression, type SqlType } from '../../src/plugin';

/** The value of a whole number that is written out, with or without a sign. */
export function integerValue(node: Expression | undefined): number | undefined {
  const inner = node && unparenthesized(node);
  if (inner?.type === 'Unary' && (inner.operator === '-' || inner.operator === '+')) {
    const value = integerValue(inner.operand);
    return value === undefined || inner.operator === '+' ? value : -value;
  }
  return inner?.type === 'Literal' && inner.kind === 'number' && /^\d{1,15}$/.test(inner.value)
    ? Number(inner.value)
    : undefined;
}

export function stringValue(node: Expression | undefined): string | undefined {
  const inner = node && unparenthesized(node);
  return inner?.type === 'Literal' && inner.kind === 'string' ? inner.value : undefined;
}

export function stringLiteral(value: string): string {
  return `'${value.replaceAll("'", "''")}'`;
}

/** Whether a type is known for sure. */
export function isProven(type: SqlType, test: (type: SqlType) => boolean): boolean {
  return !type.guessed && test(type);
}

export function isString({ kind }: SqlType): boolean {
  return kind === 'string';
}
