import { partitionPoint } from './search';
import type { Span } from './tokens';

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const lineFeeds = text.includes('\r') ? text.replace(/\r(?!\n)/g, '\n') : text;
  for (let end = lineFeeds.indexOf('\n'); end >= 0; end = lineFeeds.indexOf('\n', end + 1)) starts.push(end + 1);
  return starts;
}

/** A text and its lines. Lines end in CR LF, LF or CR. */
export class TextLines {
  private starts?: number[];

  constructor(readonly text: string) {}

  private get lineStarts(): number[] {
    return (this.starts ??= lineStartsOf(this.text));
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** Lines and columns count from 1. */
  position(offset: number): { line: number; column: number } {
    const line = partitionPoint(this.lineStarts, (start) => start <= offset);
    return { line, column: offset - (this.lineStarts[line - 1] ?? 0) + 1 };
  }

  /** The range of a line, with its line end. */
  lineSpan(line: number): Span {
    return { start: this.lineStarts[line - 1] ?? this.text.length, end: this.lineStarts[line] ?? this.text.length };
  }

  /** The range of the line that holds the offset, with its line end. */
  lineAt(offset: number): Span {
    return this.lineSpan(this.position(offset).line);
  }

  /** The blanks at the start of the line that holds the offset. */
  indentAt(offset: number): string {
    const blanks = /[ \t]*/y;
    blanks.lastIndex = this.lineAt(offset).start;
    return blanks.exec(this.text)?.[0] ?? '';
  }

  /** The line end that is used at the offset. */
  lineEndAt(offset: number): string {
    const line = Math.min(this.position(offset).line, this.lineStarts.length - 1);
    const { end } = this.lineSpan(line);
    if (line === 0) return '\n';
    return this.text[end - 1] === '\n' && this.text[end - 2] === '\r' ? '\r\n' : this.text.charAt(end - 1);
  }
}
