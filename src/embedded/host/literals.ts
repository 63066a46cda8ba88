// How each kind of string literal is decoded, and how SQL is written back into it.
import type { Span } from '../../syntax/tokens';
import { decodedText, type Text } from '../program';

export interface LiteralStyle {
  /** What closes the literal. */
  quote: string;
  /** `quote-only` is PHP's single-quoted string, and `doubled` is `""`. */
  escapes: 'backslash' | 'quote-only' | 'doubled' | 'none';
  isMultiline?: boolean;
  /** What starts an interpolation. `{` is escaped by doubling it, the others by a backslash. */
  interpolation?: '{' | '${' | '$';
}

const SEQUENCES = {
  backslash: String.raw`\\(?:u\{[\da-fA-F]{1,5}\}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|[0-7]{1,3}|\r\n|[^])`,
  'quote-only': String.raw`\\['\\]`,
  doubled: '""',
  none: '(?!)',
};
const CONTROLS: Record<string, string> = { n: '\n', r: '\r', t: '\t', f: '\f', v: '\v', s: ' ' };

function decode(written: string): string {
  const rest = written.slice(1);
  if (!written.startsWith('\\')) return rest;
  if (/^[\r\n]/.test(rest)) return '';
  if (/^[ux]./.test(rest)) return String.fromCodePoint(parseInt(rest.replace(/[ux{}]/g, ''), 16));
  if (/^[0-7]/.test(rest)) return String.fromCharCode(parseInt(rest, 8));
  return CONTROLS[rest] ?? (/['"`\\$]/.test(rest) ? rest : written);
}

function escape(sql: string, style: LiteralStyle, isAtEnd: boolean): string | undefined {
  const { quote, escapes, isMultiline, interpolation } = style;
  let text = interpolation === '{' ? sql.replace(/[{}]/g, '$&$&') : sql;
  if (escapes === 'backslash' || escapes === 'quote-only') {
    text = text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`);
    if (quote.length === 3 && isAtEnd && text.endsWith(quote.charAt(0))) text = text.replace(/.$/, '\\$&');
    if (interpolation?.startsWith('$')) text = text.replaceAll(interpolation, (start) => `\\${start}`);
    return isMultiline ? text : text.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
  }
  if (!isMultiline && /[\r\n]/.test(text)) return undefined;
  if (escapes === 'doubled') return text.replaceAll('"', '""');
  const closesEarly = text.includes(quote) || (isAtEnd && quote.length >= 3 && text.endsWith(quote.charAt(0)));
  return closesEarly ? undefined : text;
}

/** `content` lies between the quotes, or between two interpolations. */
export function literalText(host: string, content: Span, style: LiteralStyle): Text {
  const sequence = new RegExp(SEQUENCES[style.escapes] + (style.interpolation === '{' ? '|\\{\\{|\\}\\}' : ''), 'g');
  const lineEnd = /\r\n|\n/.exec(host.slice(content.start, content.start + 2000))?.[0] ?? '\n';
  return decodedText(host, content, sequence, decode, (sql, isAtEnd) =>
    escape(style.isMultiline ? sql.replace(/\r?\n/g, lineEnd) : sql, style, isAtEnd),
  );
}
