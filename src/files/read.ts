import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { decode } from './encoding';
import { causeOf, UserError } from './user-error';

export const MAX_BYTES = 64 * 1024 * 1024;

export function checkSize(size: number): void {
  if (size > MAX_BYTES) throw new UserError('it is larger than 64 MB');
}

export function readBytes(file: string): Buffer {
  const descriptor = openSync(file, 'r');
  try {
    checkSize(fstatSync(descriptor).size);
    return readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Node copies the options for each call if it is given only the encoding. */
const AS_TEXT = { encoding: 'utf8', flag: 'r' } as const;

/** Undefined unless the file is plain UTF-8, as most are. Node reads these much faster than it does bytes. */
export function readPlainText(file: string): string | undefined {
  try {
    const text = readFileSync(file, AS_TEXT);
    return text.startsWith('\ufeff') || text.includes('\0') || text.includes('\ufffd') ? undefined : text;
  } catch {
    return undefined;
  }
}

/** Reads a config, schema, baseline or ignore file, in whatever encoding it was saved. */
export function readSupportFile(file: string, legacy?: string): string {
  try {
    // eslint-disable-next-line no-control-regex -- DOS tools end a file with Ctrl-Z
    return decode(readBytes(file), legacy).text.replace(/^\ufeff+|\x1a+$/g, '');
  } catch (error) {
    throw new UserError(`Cannot read ${file}: ${causeOf(error)}.`);
  }
}
