import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { MessageWriter } from '../src/fix/message-writer';
import { formatTimestamp } from '../src/fix/timestamp';

/** A message's type, then its fields: `D|11=a1|38=5`. */
export type Request = string;

/** Requests, encoded ahead of time, that end in a TestRequest. Its answer shows that all have had their effect. */
export type Batch = Buffer;

const mark = (field: string): Buffer => Buffer.from(`\x01${field}`);
const BATCH_DONE = mark('112=');
const REFUSAL = /\x01(39=8|35=[359j])\x01[^]{0,400}/;
/** Longer than any mark, so that one which two reads share is still seen. */
const OVERLAP_BYTES = 4;
const LONGEST_SILENCE_MS = 30_000;

/** A FIX 4.2 client that does as little as it can, so that the acceptor is what gets measured. */
export class LoadClient {
  private readonly writer = new MessageWriter();
  private seqNum = 1;
  private tail = Buffer.alloc(0);
  private onBatchDone = (): void => {};
  private onRead: ((bytes: Buffer) => void) | undefined;
  private fail: (error: Error) => void = () => {};

  private constructor(
    private readonly socket: Socket,
    private readonly compId: string,
  ) {
    socket.on('data', (bytes) => this.read(bytes));
    socket.on('error', (error) => this.fail(error));
    socket.on('close', () => this.fail(new Error(`The acceptor hung up on ${compId}.`)));
    socket.setTimeout(LONGEST_SILENCE_MS);
    socket.on('timeout', () => this.fail(new Error(`The acceptor stopped answering ${compId}.`)));
  }

  static async logOn(port: number, compId: string): Promise<LoadClient> {
    const socket = connect({ port, host: '127.0.0.1', noDelay: true });
    await once(socket, 'connect');
    const client = new LoadClient(socket, compId);
    // QuickFIX leaves unread whatever comes in the same packet as the Logon, so that goes alone.
    await new Promise((resolve, reject) => {
      [client.onRead, client.fail] = [resolve, reject];
      socket.write(client.encode('A|98=0|108=600|141=Y'));
    });
    await client.check([]);
    return client;
  }

  encode(request: Request): Buffer {
    const [type, ...fields] = request.split('|');
    const header = [
      `34=${this.seqNum++}`,
      `49=${this.compId}`,
      `52=${formatTimestamp(Date.now())}`,
      '56=VENUE',
    ];
    return this.writer
      .start('FIX.4.2', type)
      .raw([...header, ...fields, ''].join('\x01'))
      .toBuffer();
  }

  batch(requests: readonly Request[]): Batch {
    return Buffer.concat([...requests, '1|112=done'].map((request) => this.encode(request)));
  }

  /** Keeps two batches under way until all are done. */
  play(batches: readonly Batch[]): Promise<void> {
    return new Promise((resolve, reject) => {
      let done = 0;
      this.fail = reject;
      this.onBatchDone = () => {
        if (++done === batches.length) resolve();
        else if (done + 1 < batches.length) this.socket.write(batches[done + 1]);
      };
      for (const batch of batches.slice(0, 2)) this.socket.write(batch);
    });
  }

  /** Sends the requests and reads every answer, which is too slow to do while timing. Throws at a refusal. */
  async check(requests: readonly Request[]): Promise<string> {
    let answers = '';
    this.onRead = (bytes) => (answers += bytes.toString('latin1'));
    await this.play([this.batch(requests)]);
    this.onRead = undefined;
    const refusal = REFUSAL.exec(answers);
    if (refusal) throw new Error(`The acceptor refused a request: ${refusal[0].replaceAll('\x01', '|')}`);
    return answers;
  }

  /** Sends each order once the one before is acknowledged. Returns how long each took. */
  roundTripsMicros(orders: readonly Request[]): Promise<Float64Array> {
    const encoded = orders.map((order) => this.encode(order));
    const acknowledged = mark('150=0\x01');
    const micros = new Float64Array(orders.length);
    return new Promise((resolve, reject) => {
      let [done, sentMs] = [0, performance.now()];
      this.fail = reject;
      this.onRead = (bytes) => {
        if (!bytes.includes(acknowledged)) return;
        micros[done++] = (performance.now() - sentMs) * 1000;
        if (done === orders.length) return resolve(micros);
        sentMs = performance.now();
        this.socket.write(encoded[done]);
      };
      this.socket.write(encoded[0]);
    });
  }

  close(): void {
    this.socket.destroy();
  }

  private read(bytes: Buffer): void {
    this.onRead?.(bytes);
    const seam = Buffer.concat([this.tail, bytes.subarray(0, OVERLAP_BYTES)]);
    this.tail = Buffer.concat([this.tail, bytes.subarray(-OVERLAP_BYTES)]).subarray(-OVERLAP_BYTES);
    if (seam.includes(BATCH_DONE)) this.onBatchDone();
    for (let at = bytes.indexOf(BATCH_DONE); at >= 0; at = bytes.indexOf(BATCH_DONE, at + 1))
      this.onBatchDone();
  }
}
