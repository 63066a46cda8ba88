import type { Span } from '../syntax/tokens';
import type { Edit } from './editor';
import type { Edits } from './rule';

/** 1 is a warning, 2 an error. */
export type Severity = 1 | 2;

export type FixKind = 'safe' | 'unsafe';

export interface Fix {
  kind: FixKind;
  /** In order, and not overlapping. */
  edits: Edit[];
}

/** A finding, by offsets in the text. */
export interface Problem extends Span {
  ruleId: string;
  severity: Severity;
  message: string;
  /** The linter could not do its job. */
  fatal?: true;
  fix?: Fix;
  suggestions?: { description: string; edits: Edit[] }[];
}

function isList(edits: Edits): edits is readonly Edits[] {
  return Array.isArray(edits);
}

/** The edits in order. Empty if they overlap or leave the text. */
export function sortedEdits(edits: Edits, length: number): Edit[] {
  const flat: Edit[] = [];
  const collect = (each: Edits): void => {
    if (isList(each)) each.forEach(collect);
    else if (each) flat.push(each);
  };
  collect(edits);
  flat.sort((a, b) => a.start - b.start || a.end - b.end);
  const valid = flat.every(({ start, end }, index) => start >= (flat[index - 1]?.end ?? 0) && start <= end && end <= length);
  return valid ? flat : [];
}
