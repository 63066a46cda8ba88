import { holdsTsql } from '../semantic/tsql-evidence';
import { parse } from '../syntax/parse';
import { firstEndingAfter } from '../syntax/search';
import { SourceCode } from '../syntax/source-code';
import type { TextLines } from '../syntax/text-lines';
import type { Span } from '../syntax/tokens';
import { applyDisableComments } from './disable-comments';
import type { Problem } from './problem';
import { runRules, type Settings } from './run-rules';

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

function splits(spans: readonly Span[], offset: number): boolean {
  return (spans[firstEndingAfter(spans, offset)]?.start ?? offset) < offset;
}

export const sql: Language = (text, settings) => {
  const source = new SourceCode(parse(text, settings.target === 'cloud'));
  return {
    lines: source,
    comments: source.comments,
    faults: () => source.syntaxProblems.length,
    isBetweenTokens: (offset) => !splits(source.tokens, offset) && !splits(source.comments, offset),
    holdsTsql: () => holdsTsql(source),
    problems: (fromTsql) => applyDisableComments(source, source.comments, runRules(source, settings, fromTsql), settings.rules),
  };
};
