import { fstatSync, writeSync } from 'node:fs';
import type { Stream } from './terminal';

const MAX_PAUSE_MS = 50;

/** Waits while a pipe is full, as one that blocks would. So two streams that share it keep their order. */
function writeAll(descriptor: number, content: Buffer): void {
  for (let written = 0, pause = 0; written < content.length;) {
    try {
      written += writeSync(descriptor, content, written);
      pause = 0;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      pause = Math.min(pause + 1, MAX_PAUSE_MS);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/**
 * Standard output or error. Loading Node's streams is a tenth of a short run, so a file or a pipe is written directly.
 * They take over for a terminal.
 */
export class StandardStream implements Stream {
  private stream: NodeJS.WriteStream | undefined = undefined;
  private isDevice: boolean | undefined = undefined;

  constructor(
    private readonly name: 'stdout' | 'stderr',
    private readonly onError: (error: NodeJS.ErrnoException) => void,
  ) {}

  get isTTY(): boolean {
    return this.needsStream() && this.nodeStream().isTTY;
  }

  write(content: string | Buffer): void {
    if (content.length === 0) return;
    if (this.needsStream()) {
      this.nodeStream().write(content);
      return;
    }
    try {
      writeAll(this.descriptor, typeof content === 'string' ? Buffer.from(content) : content);
    } catch (error) {
      this.onError(error as NodeJS.ErrnoException);
    }
  }

  private get descriptor(): number {
    return this.name === 'stdout' ? 1 : 2;
  }

  private needsStream(): boolean {
    try {
      return (this.isDevice ??= fstatSync(this.descriptor).isCharacterDevice());
    } catch {
      return true;
    }
  }

  private nodeStream(): NodeJS.WriteStream {
    return (this.stream ??= process[this.name].on('error', this.onError));
  }
}
