import { runInNewContext } from 'node:vm';
import { load } from '../packages/load';

/** A smaller run is over before the settings pay for the time that it takes to make them. */
const LARGE_RUN = 200_000;

/** Fits V8 to a run over this many bytes. Only the command may do so: the Node API is a guest in its process. */
export function tuneV8(bytes: number): void {
  if (bytes < LARGE_RUN) return;
  const { setFlagsFromString } = load('node:v8');
  // A run lasts seconds, in which the optimiser's backlog costs more than deep inlining gains.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // The linter collects the tree of a large text before it builds the next, if it has the means.
  setFlagsFromString('--expose-gc');
  globalThis.gc ??= runInNewContext('gc') as NodeJS.GCFunction;
}
