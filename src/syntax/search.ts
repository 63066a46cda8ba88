import type { Span } from './tokens';

/** How many items at the start of a sorted list pass the test. */
export function partitionPoint<T>(items: readonly T[], isBefore: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isBefore(items[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function firstEndingAfter(spans: readonly Span[], offset: number): number {
  return partitionPoint(spans, (span) => span.end <= offset);
}
