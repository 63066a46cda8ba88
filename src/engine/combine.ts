import type { Listeners } from './rule';

/** A plugin and the command load separate copies of this module, and must agree on the key. */
const PARTS = Symbol.for('hana-sqllint.parts');

/** What `create` returns for a rule whose checks live in several places. At each node they run in the given order. */
export function combine(...parts: Listeners[]): Listeners {
  const combined: Listeners & { [PARTS]: Listeners[] } = { [PARTS]: parts };
  return combined;
}

export function partsOf(listeners: Listeners & { [PARTS]?: Listeners[] }): Listeners[] | undefined {
  return listeners[PARTS];
}
