import type { Listeners, RuleContext } from '../../src/plugin';

/** One set of listeners out of several, for a rule whose checks live in separate files. */
export function combine(context: RuleContext, ...checks: ((context: RuleContext) => Listeners)[]): Listeners {
  const combined: Record<string, ((node: never) => void) | undefined> = {};
  for (const check of checks) {
    for (const [key, listen] of Object.entries(check(context))) {
      const earlier = combined[key];
      combined[key] = !earlier
        ? listen
        : (node) => {
            earlier(node);
            listen(node);
          };
    }
  }
  return combined;
}
