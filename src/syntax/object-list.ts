const ONE_OBJECT: unknown[] = [{}];

/** An empty list. V8 takes `[]` for a list of integers, and then never makes a fast `push` of objects to it. */
export function objectList<T extends object>(): T[] {
  return ONE_OBJECT.slice(1) as T[];
}
