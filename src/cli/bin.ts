import { MAX_BYTES } from '../files/read';
import { causeOf } from '../files/user-error';
import { main } from './main';

async function readInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > MAX_BYTES) break;
  }
  return Buffer.concat(chunks);
}

let outputFailed = false;
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A reader such as `head` may close the pipe when it has seen enough.
    if (error.code === 'EPIPE' || outputFailed) return;
    outputFailed = true;
    process.exitCode = 2;
    process.stderr.write(`sqllint: Cannot write the report: ${causeOf(error)}.\n`);
  });
}

// Setting the code, where exit() would cut it short, lets a large report drain through a pipe.
void main(process.argv.slice(2), {
  cwd: process.cwd(),
  env: process.env,
  readInput,
  out: process.stdout,
  err: process.stderr,
}).then((code) => {
  process.exitCode ??= code;
});
