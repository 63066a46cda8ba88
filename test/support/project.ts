import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

export const ROOT = path.join(__dirname, '..', '..');
export const BIN = path.join(ROOT, 'dist', 'lib', 'sqllint.js');

const folders = [];
afterAll(() => folders.forEach((folder) => fs.rmSync(folder, { recursive: true, force: true })));

/** A scratch folder with these files, in which the built command can be run. */
export function project(files = {}) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'sqllint-')));
  folders.push(cwd);
  const at = (name) => path.join(cwd, name);
  const write = (name, content) => {
    fs.mkdirSync(path.dirname(at(name)), { recursive: true });
    fs.writeFileSync(
      at(name),
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
    );
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const spawn = (args, options = {}) => {
    const env = { ...process.env, FORCE_COLOR: '', NO_COLOR: '' };
    return spawnSync(process.execPath, [BIN, ...args], { cwd, env, encoding: 'utf8', maxBuffer: 1 << 30, ...options });
  };
  return {
    cwd,
    at,
    write,
    spawn,
    bytes: (name) => fs.readFileSync(at(name)),
    read: (name) => fs.readFileSync(at(name), 'utf8'),
    run: (...args) => spawn(args),
    /** The ids of each linted file's messages. */
    rules(...args) {
      const results = JSON.parse(spawn(['-f', 'json', ...args]).stdout);
      const name = (file) => path.relative(cwd, file).replaceAll('\\', '/');
      return Object.fromEntries(
        results.map(({ filePath, messages }) => [name(filePath), messages.map(({ ruleId }) => ruleId)]),
      );
    },
  };
}
