import type { NodeType } from './nodes';

/** The number of the type `T`. */
export type TypeNumber<T extends string = NodeType> = number & { readonly of?: T };

const numbers = new Map<string, number>();

/** A small number for a type of node, by which a list can be indexed. Types are numbered as they are first met. */
export function typeNumber<T extends string>(type: T): TypeNumber<T> {
  let number = numbers.get(type);
  if (number === undefined) numbers.set(type, (number = numbers.size));
  return number;
}

export function typeCount(): number {
  return numbers.size;
}
