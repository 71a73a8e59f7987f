import { Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';

const SNIFF_BYTES = 16;

type Chunks = AsyncIterable<Uint8Array>;

/** A log's bytes as latin1 strings, unpacked if they are gzip, and as UTF-8 if they are UTF-16. */
export async function* logText(source: Chunks): AsyncGenerator<string> {
  let { head, whole } = await peek(source);
  if (head[0] === 0x1f && head[1] === 0x8b) ({ head, whole } = await peek(gunzip(whole)));
  const wide = wideEncodingOf(head);
  const decoder = wide && new TextDecoder('utf-16le');
  let oddByte = Buffer.alloc(0);
  for await (const chunk of whole) {
    if (!decoder) {
      yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length).toString('latin1');
      continue;
    }
    const bytes = Buffer.concat([oddByte, chunk]);
    const pairs = bytes.subarray(0, bytes.length & ~1);
    oddByte = bytes.subarray(pairs.length);
    if (wide === 'big') pairs.swap16();
    yield Buffer.from(decoder.decode(pairs, { stream: true })).toString('latin1');
  }
}

function wideEncodingOf(head: Buffer): 'little' | 'big' | undefined {
  const isZeroFrom = (first: number): boolean =>
    head.length >= 4 && head.subarray(0, 8).every((byte, at) => (byte === 0) === (at % 2 === first));
  if ((head[0] === 0xff && head[1] === 0xfe) || isZeroFrom(1)) return 'little';
  return (head[0] === 0xfe && head[1] === 0xff) || isZeroFrom(0) ? 'big' : undefined;
}

function gunzip(packed: Chunks): Chunks {
  const input = Readable.from(packed, { objectMode: false });
  const output = createGunzip({ chunkSize: 64 * 1024 });
  input.on('error', (error) => output.destroy(error));
  output.on('close', () => input.destroy());
  return input.pipe(output);
}

/** The first bytes, and the stream again from its beginning. */
async function peek(source: Chunks): Promise<{ head: Buffer; whole: Chunks }> {
  const iterator = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < SNIFF_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return { head, whole: whole() };
}
