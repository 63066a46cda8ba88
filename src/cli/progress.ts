import type { Stream } from './terminal';

const QUIET_MS = 1000;
const INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

/** A counter that appears on a terminal once a run takes a while, and leaves no trace. */
export function progressOn(stream: Stream, now = Date.now): (done: number, total: number) => void {
  let next = now() + QUIET_MS;
  let isShown = false;
  return (done, total) => {
    if (done === total) {
      if (isShown) stream.write(CLEAR_LINE);
    } else if (now() >= next && stream.isTTY) {
      stream.write(`${CLEAR_LINE}${done} of ${total} files`);
      next = now() + INTERVAL_MS;
      isShown = true;
    }
  };
}
