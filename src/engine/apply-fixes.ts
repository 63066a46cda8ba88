import { firstEndingAfter } from '../syntax/search';
import type { Document } from './document';
import type { Edit } from './editor';
import type { Fix } from './problem';

/** Two characters that would read as one token, or start a comment. */
const FUSES = /^(?:[\p{L}\p{N}_#$@]{2}|--|\/\*|''|""|[nx]'|[\p{L}\p{N}_"]:|[<>:=!|][=>|])$/iu;

/** Whether every comment that the edits touch comes out whole. An edit inside a comment changes it on purpose. */
export function keepsComments({ lines, comments }: Document, { edits }: Fix): boolean {
  return edits.every(({ start, end, text }) => {
    for (let index = firstEndingAfter(comments, start); ; index++) {
      const comment = comments[index];
      if (!comment || comment.start >= end) return true;
      if (comment.start < start && end <= comment.end) return !/[\r\n]/.test(text) || lines.text.startsWith('/*', comment.start);
      const written = lines.textOf(comment);
      if (!edits.some((edit) => edit.text.includes(written))) return false;
    }
  });
}

/** As many of the fixes as do not touch each other, earlier ones first. The rest wait for the next pass. */
export function compatible(fixes: readonly Fix[], length: number): Fix[] {
  const taken = new Uint8Array(length + 1);
  return fixes.filter(({ edits }) => {
    if (edits.some(({ start, end }) => taken.subarray(start, end + 1).includes(1))) return false;
    for (const { start, end } of edits) taken.fill(1, start, end + 1);
    return true;
  });
}

/** Applies edits that do not overlap, with a blank wherever two tokens would fuse. */
export function applyEdits(document: Pick<Document, 'lines' | 'isBetweenTokens'>, edits: readonly Edit[]): string {
  const { text } = document.lines;
  const pieces: string[] = [];
  let last = '';
  let position = 0;
  const append = (piece: string, offset: number): void => {
    if (piece === '') return;
    if (FUSES.test(last + piece.charAt(0)) && document.isBetweenTokens(offset)) pieces.push(' ');
    pieces.push(piece);
    last = piece.charAt(piece.length - 1);
  };
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    append(text.slice(position, edit.start), position);
    append(edit.text, edit.start);
    position = edit.end;
  }
  append(text.slice(position), position);
  return pieces.join('');
}
