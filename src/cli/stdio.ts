import { fstatSync, writeSync } from 'node:fs';
import type { Stream } from './terminal';

/**
 * Standard output or error. Loading Node's streams is a tenth of a short run, so a file or a pipe is written directly.
 * They take over for a terminal, and once a pipe is full.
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
    let rest = typeof content === 'string' ? Buffer.from(content) : content;
    try {
      while (rest.length > 0) rest = rest.subarray(writeSync(this.descriptor, rest));
    } catch (error) {
      const failure = error as NodeJS.ErrnoException;
      if (failure.code === 'EAGAIN') this.nodeStream().write(rest);
      else this.onError(failure);
    }
  }

  private get descriptor(): number {
    return this.name === 'stdout' ? 1 : 2;
  }

  private needsStream(): boolean {
    try {
      return this.stream !== undefined || (this.isDevice ??= fstatSync(this.descriptor).isCharacterDevice());
    } catch {
      return true;
    }
  }

  private nodeStream(): NodeJS.WriteStream {
    return (this.stream ??= process[this.name].on('error', this.onError));
  }
}
