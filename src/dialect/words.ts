/** Splits a blank-separated list, the form in which the dialect tables are written. */
export function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

export function wordSet(list: string): ReadonlySet<string> {
  return new Set(words(list));
}
