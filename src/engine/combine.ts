import type { Listeners } from './rule';

/** The key is no type of node. */
export type Combined = Listeners & { ':parts'?: Listeners[] };

/** What `create` returns for a rule whose checks live in several places. At each node they run in the given order. */
export function combine(...parts: Listeners[]): Listeners {
  const combined: Combined = { ':parts': parts };
  return combined;
}
