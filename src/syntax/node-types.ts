const numbers = new Map<string, number>();

/** A small number for a type of node, by which a list can be indexed. Types are numbered as they are first met. */
export function typeNumber(type: string): number {
  let number = numbers.get(type);
  if (number === undefined) numbers.set(type, (number = numbers.size));
  return number;
}

export function typeCount(): number {
  return numbers.size;
}
