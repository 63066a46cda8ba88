const SHARED_LENGTH = 0x10000;
const shared = new Uint16Array(SHARED_LENGTH);
const sharedBytes = Buffer.from(shared.buffer);
const IS_BIG_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;

/** The character codes of a text, and then a 0. They are faster to read than a string, and valid until the next call. */
export function charCodesOf(text: string): Uint16Array {
  const codes = text.length < SHARED_LENGTH ? shared : new Uint16Array(text.length + 1);
  const bytes = codes === shared ? sharedBytes : Buffer.from(codes.buffer);
  const size = bytes.write(text, 'utf16le');
  if (IS_BIG_ENDIAN) bytes.subarray(0, size).swap16();
  codes[text.length] = 0;
  return codes;
}
