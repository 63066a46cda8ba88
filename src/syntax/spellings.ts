/** A word as written, and in upper case. */
export interface Spelled {
  text: string;
  word: string;
  /** Whether it has only the characters of a name without quotes. */
  isPlain: boolean;
}

const MAX_KNOWN = 50_000;
const known = new Map<string, Spelled>();
const RECENT_MASK = 0x1fff;
/** By a hash of the length and three characters. A word that is found here need not be cut out of its file. */
const recent = new Array<Spelled | undefined>(RECENT_MASK + 1);

/** V8 compares and hashes a string fastest once it has been a property name. Such a copy also frees the file's text. */
function interned(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}

function isPlain(text: string): boolean {
  // Building a Unicode class takes a while, and few names need it.
  return /[^ -~]/.test(text) ? /^[\p{L}_#][\p{L}\p{M}\p{N}_#$]*$/u.test(text) : /^[A-Za-z_#][\w#$]*$/.test(text);
}

/** Words repeat, so all tokens with the same text share their strings. */
export function spelled(text: string): Spelled {
  let found = known.get(text);
  if (!found) {
    if (known.size >= MAX_KNOWN) known.clear();
    const own = interned(text);
    const upperCase = text.toUpperCase();
    found = { text: own, word: upperCase === text ? own : interned(upperCase), isPlain: isPlain(text) };
    known.set(own, found);
  }
  return found;
}

function standsAt(word: string, text: string, start: number): boolean {
  for (let index = 0; index < word.length; index++)
    if (word.charCodeAt(index) !== text.charCodeAt(start + index)) return false;
  return true;
}

/** The same for a range of a text. */
export function spelledIn(text: string, start: number, end: number): Spelled {
  if (end === start) return spelled('');
  const middle = text.charCodeAt((start + end - 1) >> 1);
  const hash = (end - start) * 997 + text.charCodeAt(start) * 131 + middle * 37 + text.charCodeAt(end - 1);
  const found = recent[hash & RECENT_MASK];
  if (found?.text.length === end - start && standsAt(found.text, text, start)) return found;
  return (recent[hash & RECENT_MASK] = spelled(text.slice(start, end)));
}
