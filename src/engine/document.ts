import { firstEndingAfter } from '../syntax/search';
import type { TextLines } from '../syntax/text-lines';
import type { Span } from '../syntax/tokens';
import type { Problem } from './problem';
import type { Settings } from './settings';

/** A parsed text, as the fix loop sees it. */
export interface Document {
  lines: TextLines;
  comments: readonly Span[];
  /** How many syntax errors it has. */
  faults: () => number;
  /** Whether an offset lies between tokens, where an edit could make two of them one. */
  isBetweenTokens: (offset: number) => boolean;
  holdsTsql: () => boolean;
  problems: (fromTsql: boolean) => Problem[];
}

export type Language = (text: string, settings: Settings) => Document;

/** Whether an offset lies inside none of the spans, which are in order. */
export function isOutsideOf(spans: readonly Span[], offset: number): boolean {
  return (spans[firstEndingAfter(spans, offset)]?.start ?? offset) >= offset;
}
