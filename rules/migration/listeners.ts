import type { Listeners, RuleContext } from '../../src/plugin';

/** One set of listeners out of several, for a rule whose checks live in separate files. */
export function combine(context: RuleContext, ...checks: ((context: RuleContext) => Listeners)[]): Listeners {
  const combined: Record<string, ((node: never) => void) | undefined> = {};
  for (const check of checks) {
    const listeners: typeof combined = check(context);
    for (const key in listeners) {
      const listen = listeners[key];
      const earlier = combined[key];
      combined[key] =
        !earlier || !listen
          ? (listen ?? earlier)
          : (node) => {
              earlier(node);
              listen(node);
            };
    }
  }
  return combined;
}
