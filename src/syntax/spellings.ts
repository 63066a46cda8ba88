import { NILADIC, STRUCTURAL } from './keywords';

/** V8 compares and hashes a string fastest once it has been a property name. Such a copy also frees the file's text. */
function interned(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}

/** HANA's longest name. */
const MAX_LENGTH = 127;

/** A word or a name. They repeat, so all tokens with the same text share one of these. */
export class Spelled {
  readonly text: string;
  /** In upper case. */
  readonly word: string;
  /** Between double quotes. */
  readonly quoted: string;
  readonly isStructural: boolean;
  readonly isNiladic: boolean;
  /** Comparing with these is faster than with a string. They are cut short if it cannot be a name. */
  private readonly codes: number[] = [];

  constructor(text: string) {
    const upperCase = text.toUpperCase();
    this.text = interned(text);
    this.word = upperCase === text ? this.text : interned(upperCase);
    this.quoted = `"${this.text}"`;
    this.isStructural = STRUCTURAL.has(upperCase);
    this.isNiladic = NILADIC.has(upperCase);
    for (let index = 0; index < Math.min(text.length, MAX_LENGTH); index++) this.codes.push(text.charCodeAt(index));
  }

  standsAt(text: string, start: number, end: number): boolean {
    const { codes } = this;
    if (codes.length !== end - start || codes.length === MAX_LENGTH) return false;
    for (let index = 0; index < codes.length; index++)
      if (codes[index] !== text.charCodeAt(start + index)) return false;
    return true;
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

const HASH_MASK = 0x3fff;
const recent = new Array<Spelled | undefined>(HASH_MASK + 1);

/** The hash of a text that is one character longer. That of the empty text is 0. */
export function nextHash(hash: number, code: number): number {
  return (hash * 31 + code) & HASH_MASK;
}

/** The same as `spelled` for a range of a text. One that was met lately need not be cut out. */
export function spelledIn(text: string, start: number, end: number, hash: number): Spelled {
  const found = recent[hash];
  return found?.standsAt(text, start, end) ? found : (recent[hash] = spelled(text.slice(start, end)));
}
