import fs from 'node:fs';
import path from 'node:path';
import { UserError } from './user-error';

/**
 * Replaces a file in one step, so that a full disk or a kill leaves the old content whole. A symbolic link stays a link.
 * With `expected`, nothing is written unless the file still holds those bytes.
 */
export function writeAtomically(file: string, content: Buffer | string, expected?: Buffer): void {
  const target = expected || fs.existsSync(file) ? fs.realpathSync(file) : file;
  const before = fs.statSync(target, { throwIfNoEntry: false });
  if (before && !before.isFile()) {
    if (expected) throw new UserError('it is not a regular file');
    fs.writeFileSync(target, content);
    return;
  }
  // A rename would replace a read-only file without complaint.
  if (before && (before.mode & 0o222) === 0) throw new UserError('it is read-only');
  if (before) fs.accessSync(target, fs.constants.W_OK);
  const temporary = path.join(
    path.dirname(target),
    `.sqllint-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`,
  );
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', mode: before?.mode, flush: true });
    if (before) {
      keepOwner(temporary, before);
      fs.chmodSync(temporary, before.mode);
    }
    if (expected && !fs.readFileSync(target).equals(expected))
      throw new UserError('it was changed while it was being linted');
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function keepOwner(file: string, { uid, gid }: fs.Stats): void {
  try {
    fs.chownSync(file, uid, gid);
  } catch {
    // Only root may give a file away. Editors then save it under the current user too.
  }
}
