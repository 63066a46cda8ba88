import { isUtf8 } from 'node:buffer';
import { load } from '../packages/load';
import { UserError } from './user-error';

export interface Decoded {
  text: string;
  /** Turns a text back into bytes as the file had them. Throws if that would lose anything. */
  encode: (text: string) => Buffer;
  /** The bytes were read as Windows-1252 for want of a better name, and do not look like it. */
  doubtful: boolean;
}

interface Codec {
  decode: (bytes: Buffer) => string;
  encode: (text: string) => Buffer;
}

const UTF8: Codec = { decode: (bytes) => bytes.toString('utf8'), encode: (text) => Buffer.from(text, 'utf8') };
const UTF16LE: Codec = { decode: (bytes) => bytes.toString('utf16le'), encode: (text) => Buffer.from(text, 'utf16le') };
const UTF16BE: Codec = {
  decode: (bytes) =>
    Buffer.from(bytes.subarray(0, bytes.length & ~1))
      .swap16()
      .toString('utf16le'),
  encode: (text) => Buffer.from(text, 'utf16le').swap16(),
};

function named(encoding: string): Codec {
  const iconv = load('iconv-lite');
  if (!iconv.encodingExists(encoding))
    throw new UserError(`\`${String(encoding)}\` is not a known encoding. Try windows-1252, gbk or shift_jis.`);
  return {
    decode: (bytes) => iconv.decode(bytes, encoding, { stripBOM: false }),
    encode: (text) => iconv.encode(text, encoding, { addBOM: false }),
  };
}

/** As Windows reads it: the five bytes that have no character pass through, so that any file survives. */
function windows1252(): Codec {
  const bytes = Buffer.from(Array.from({ length: 32 }, (_, index) => 0x80 + index));
  const table = named('windows-1252')
    .decode(bytes)
    .replace(/\ufffd/g, (_, index: number) => String.fromCharCode(0x80 + index));
  const toByte = (char: string): string =>
    table.includes(char) ? String.fromCharCode(0x80 + table.indexOf(char)) : char;
  return {
    decode: (content) =>
      content.toString('latin1').replace(/[\x80-\x9f]/g, (char) => table.charAt(char.charCodeAt(0) - 0x80)),
    encode: (text) => Buffer.from(text.replace(/[\u0100-\uffff]/g, toByte), 'latin1'),
  };
}

const MARKS: [number[], () => Codec][] = [
  [[0xef, 0xbb, 0xbf], () => UTF8],
  [[0xff, 0xfe, 0, 0], () => named('utf-32le')],
  [[0, 0, 0xfe, 0xff], () => named('utf-32be')],
  [[0xff, 0xfe], () => UTF16LE],
  [[0xfe, 0xff], () => UTF16BE],
];

/** SQL is mostly ASCII, so UTF-16 without a mark has a zero in every other byte. */
function unmarkedUtf16(bytes: Buffer): Codec | undefined {
  const sample = bytes.subarray(0, 4096);
  if (!sample.includes(0)) return undefined;
  const zeros = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.max(even, odd) < sample.length / 8 || Math.min(even, odd) > Math.max(even, odd) / 8) return undefined;
  return odd > even ? UTF16LE : UTF16BE;
}

/** Western text has single accented letters. Runs of them are the mark of another script, or of a two-byte code. */
function looksForeign(text: string): boolean {
  const count = (pattern: RegExp): number => (text.match(pattern) ?? []).join('').length;
  const plain = text.replace(/[\u00a0‘’“”–—]/g, '');
  return /[^\0-\x7f]{4}|[\x81\x8d\x8f\x90\x9d]/.test(plain) && count(/[^\0-\x7f]{2,}/g) > count(/[^\0-\x7f]/g) / 2;
}

function foreignRuns(text: string): string {
  return [...new Set(text.match(/[^\0-\x7f]+[@-~]?/g))].sort().join(' ');
}

export function checkEncoding(encoding: string): void {
  named(encoding);
}

/** A byte-order mark decides; then UTF-16 and UTF-8 are recognised; `legacy` names the code page of all other files. */
export function decode(bytes: Buffer, legacy?: string): Decoded {
  const [mark = [], marked] = MARKS.find(([start]) => start.every((byte, index) => bytes[index] === byte)) ?? [];
  const content = marked ? bytes.subarray(mark.length) : bytes;
  const known = marked?.() ?? unmarkedUtf16(content) ?? (isUtf8(content) ? UTF8 : legacy ? named(legacy) : undefined);
  const codec = known ?? windows1252();
  const text = codec.decode(content);
  if (text.includes('\0')) throw new UserError('it is binary, not text');
  const doubtful = !known && looksForeign(text);
  const encode = (changed: string): Buffer => {
    if (!codec.encode(text).equals(content))
      throw new UserError('it has bytes that are not valid in its encoding; name the right one with --encoding');
    if (doubtful && foreignRuns(changed) !== foreignRuns(text))
      throw new UserError('its encoding is not known; name it with --encoding');
    const encoded = codec.encode(changed);
    if (codec.decode(encoded) !== changed) throw new UserError('a fix has a character that its encoding lacks');
    return Buffer.concat([Buffer.from(mark), encoded]);
  };
  return { text, encode, doubtful };
}
