import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const beside = (name) => fileURLToPath(new URL(name, import.meta.url));

function once({ args, cwd, before }, preload = []) {
  before?.();
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, [...preload, ...args], {
    cwd,
    // Loading certificates slows every start of Node, which would flatter the ratios.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  if (status !== 0 && status !== 1) throw new Error(`node ${args.join(' ')} failed with ${status}: ${output[2]}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: Number(output[3]) / 1024 };
}

/** Runs the commands in turn, so that a slow moment hits all of them. Gives each one's median time and peak memory. */
export function sideBySide(runs, ...commands) {
  const peaks = commands.map((command) => once(command, ['--require', beside('peak-memory.cjs')]).megabytes);
  const rounds = Array.from({ length: runs }, () => commands.map((command) => once(command).seconds));
  return commands.map((_, index) => ({
    seconds: rounds.map((round) => round[index]).sort((a, b) => a - b)[runs >> 1],
    megabytes: peaks[index],
  }));
}
