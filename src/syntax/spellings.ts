/** A word as written, and in upper case. */
export interface Spelled {
  text: string;
  word: string;
}

const MAX_KNOWN = 50_000;
const known = new Map<string, Spelled>();

/** V8 compares and hashes a string fastest once it has been a property name. Such a copy also frees the file's text. */
function interned(text: string): string {
  const holder = Object.create(null) as Record<string, true>;
  holder[text] = true;
  return Object.keys(holder)[0] ?? text;
}

/** Words repeat, so all tokens with the same text share their strings. */
export function spelled(text: string): Spelled {
  let found = known.get(text);
  if (!found) {
    if (known.size >= MAX_KNOWN) known.clear();
    found = { text: interned(text), word: interned(text.toUpperCase()) };
    known.set(found.text, found);
  }
  return found;
}
