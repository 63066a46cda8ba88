import { load } from '../packages/load';

/** A smaller run is over before the settings pay for the time that it takes to make them. */
const LARGE_RUN = 200_000;

/** Fits V8 to a run over this many bytes. Only the command may do so: the Node API is a guest in its process. */
export function tuneV8(bytes: number, fixes: boolean): void {
  if (bytes < LARGE_RUN) return;
  const { setFlagsFromString } = load('node:v8');
  // A run lasts seconds, in which the optimiser's backlog costs more than deep inlining gains.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // Each pass of the fixer leaves a dead tree, and V8 would let the heap grow to several times what is alive.
  if (fixes) setFlagsFromString('--heap-growing-percent=12');
}
