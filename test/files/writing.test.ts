import fs from 'node:fs';
import { project } from '../support/project';

const [BAD, GOOD] = ['SELECT CardCode FROM OCRD', 'SELECT "CardCode" FROM OCRD'];

/** Runs --fix in a process where `fault` happens half-way through the writing of a file. */
function fixWith(fault) {
  const p = project({
    'a.sql': BAD,
    'fault.cjs': `const fs = require('node:fs');
      const write = fs.writeFileSync;
      fs.writeFileSync = (file, content, options) => { write(file, content.slice(0, 5), options); ${fault} };`,
  });
  return { ...p, ...p.spawn(['--fix'], { env: { ...process.env, NODE_OPTIONS: '--require ./fault.cjs' } }) };
}

test('a full disk leaves the file whole, and nothing beside it', () => {
  const { status, stdout, read, cwd } = fixWith(
    "throw Object.assign(new Error('ENOSPC: no space left on device'), { code: 'ENOSPC' });",
  );
  expect([status, read('a.sql'), fs.readdirSync(cwd)]).toEqual([2, BAD, ['a.sql', 'fault.cjs']]);
  expect(stdout).toMatch(/a\.sql.*not written.*(?:space|full)/);
});

test('a kill leaves the file whole', () => {
  const { status, read } = fixWith("process.kill(process.pid, 'SIGKILL');");
  expect(status).not.toBe(0);
  expect(read('a.sql')).toBe(BAD);
});

test('an edit that comes meanwhile is kept', () => {
  const { status, stdout, read } = fixWith("write('a.sql', 'edited');");
  expect([status, read('a.sql')]).toEqual([2, 'edited']);
  expect(stdout).toContain('changed while');
});

test('a read-only file is reported, and the others are fixed', () => {
  const p = project({ 'a.sql': BAD, 'b.sql': BAD });
  fs.chmodSync(p.at('a.sql'), 0o444);
  const { status, stdout } = p.run('--fix');
  expect([status, p.read('a.sql'), p.read('b.sql')]).toEqual([2, BAD, GOOD]);
  expect(stdout).toContain('read-only');
});

test('a link stays a link, and the mode stays', () => {
  const p = project({ 'real.txt': BAD });
  fs.chmodSync(p.at('real.txt'), 0o640);
  fs.symlinkSync('real.txt', p.at('a.sql'));
  p.run('--fix');
  expect([fs.readlinkSync(p.at('a.sql')), p.read('real.txt')]).toEqual(['real.txt', GOOD]);
  expect(fs.statSync(p.at('real.txt')).mode & 0o777).toBe(0o640);
});

test('a file without fixes is not written', () => {
  const p = project({ 'a.sql': GOOD });
  fs.utimesSync(p.at('a.sql'), 1000, 1000);
  p.run('--fix');
  expect(fs.statSync(p.at('a.sql')).mtimeMs).toBe(1_000_000);
});
