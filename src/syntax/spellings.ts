import { NILADIC, STRUCTURAL } from './keywords';

/** V8 compares and hashes a string fastest once it has been a property name. Such a copy also frees the file's text. */
function interned(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}

/** A word or a name. They repeat, so all tokens with the same text share one of these. */
export class Spelled {
  readonly text: string;
  /** In upper case. */
  readonly word: string;
  /** Between double quotes. */
  readonly quoted: string;
  readonly isStructural: boolean;
  readonly isNiladic: boolean;

  constructor(text: string) {
    const upperCase = text.toUpperCase();
    this.text = interned(text);
    this.word = upperCase === text ? this.text : interned(upperCase);
    this.quoted = `"${this.text}"`;
    this.isStructural = STRUCTURAL.has(upperCase);
    this.isNiladic = NILADIC.has(upperCase);
  }
}

const MAX_KNOWN = 50_000;
const known = new Map<string, Spelled>();

export function spelled(text: string): Spelled {
  let found = known.get(text);
  if (!found) {
    if (known.size >= MAX_KNOWN) known.clear();
    found = new Spelled(text);
    known.set(found.text, found);
  }
  return found;
}

const SLOTS = 0x2000;
const SLOT_LENGTH = 32;
/** What was met lately, by its hash. */
const recent = new Array<Spelled | undefined>(SLOTS);
/** For each of those, its length and its character codes. */
const recentCodes = new Uint16Array(SLOTS * SLOT_LENGTH);

/** The hash of a text that is one character longer. That of the empty text is 0. */
export function nextHash(hash: number, code: number): number {
  return (hash * 31 + code) & (SLOTS - 1);
}

function isRecent(codes: Uint16Array, start: number, end: number, hash: number): boolean {
  let at = hash * SLOT_LENGTH;
  if (recentCodes[at] !== end - start) return false;
  for (let offset = start; offset < end; offset++) if (recentCodes[++at] !== codes[offset]) return false;
  return true;
}

/** The same as `spelled` for a range of a text, which need not be cut out if it was met lately. */
export function spelledIn(text: string, codes: Uint16Array, start: number, end: number, hash: number): Spelled {
  let found = recent[hash];
  if (found && isRecent(codes, start, end, hash)) return found;
  found = spelled(text.slice(start, end));
  if (end - start < SLOT_LENGTH) {
    let at = hash * SLOT_LENGTH;
    recent[hash] = found;
    recentCodes[at] = end - start;
    for (let offset = start; offset < end; offset++) recentCodes[++at] = codes[offset] ?? 0;
  }
  return found;
}
