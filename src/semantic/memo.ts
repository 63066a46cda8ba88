import type { Node } from '../syntax/nodes';
import type { SourceCode } from '../syntax/source-code';

const MAX_DEPTH = 600;
let depth = 0;

/**
 * Remembers what `compute` gave for each node. A question that leads back to itself, as in a recursive CTE, or through
 * more definitions than the stack holds, gets the `fallback`.
 */
export function memo<K extends object, V>(compute: (key: K) => V, fallback: V): (key: K) => V {
  const known = new Map<K, V>();
  return (key) => {
    const found = known.get(key);
    if (found !== undefined || known.has(key)) return found as V;
    if (depth >= MAX_DEPTH) return fallback;
    known.set(key, fallback);
    depth++;
    try {
      const value = compute(key);
      known.set(key, value);
      return value;
    } finally {
      depth--;
    }
  };
}

/** The same for the nodes of one text, which are numbered. A list is much faster than a map. `V` is never undefined. */
export function nodeMemo<N extends Node, V extends object>(
  { nodes }: SourceCode,
  compute: (node: N) => V,
  fallback: V,
): (node: N) => V {
  let known: (V | undefined)[] | undefined;
  return (node) => {
    const { ordinal } = node;
    known ??= new Array<V | undefined>(nodes.length);
    const found = known[ordinal];
    if (found) return found;
    if (depth >= MAX_DEPTH) return fallback;
    known[ordinal] = fallback;
    depth++;
    try {
      return (known[ordinal] = compute(node));
    } finally {
      depth--;
    }
  };
}

export function lazy<V>(compute: () => V): () => V {
  let result: { value: V } | undefined;
  return () => (result ??= { value: compute() }).value;
}

/** Adds a value to the list that a map holds for the key. */
export function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}
