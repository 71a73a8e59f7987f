import { connect, type Socket } from 'node:net';

export type Message = Record<string, string>;

const ADMIN_TYPES = '012345A';
const TRAILER = /\x0110=\d{3}\x01/g;
const now = () => new Date().toISOString().slice(0, 23).replaceAll('-', '').replace('T', '-');
// Jest's sandbox makes each use of a global slow, and these are used for every message.
const { Buffer, Number, String } = globalThis;

/** A message without the fields that a resend changes. */
const contentOf = (raw: string) => raw.replace(/\x01(?:9|10|43|52|122)=[^\x01]*/g, '');

export const fieldsOf = (raw: string): Message =>
  Object.fromEntries(
    raw
      .split('\x01')
      .map((field) => [field.slice(0, field.indexOf('=')), field.slice(field.indexOf('=') + 1)]),
  );

/** A FIX 4.4 initiator that outlives its connections: it asks for gaps, serves resends, and notes every breach. */
export class PersistentClient {
  nextIn = 1;
  nextOut = 1;
  /** Application messages by sequence number, each taken once and in order. */
  readonly received = new Map<number, string>();
  readonly counts = { resentToUs: 0, resentByUs: 0, repeated: 0 };
  onMessage = (): void => {};
  private readonly sent = new Map<number, [type: string, body: string, time: string]>();
  private readonly early = new Map<number, string>();
  private outbox: Buffer[] = [];
  private socket!: Socket;
  private problem: Error | undefined;
  private wake = (): void => {};
  private answered = 0;
  private pings = 0;
  private isLoggedOn = false;
  private hasAsked = false;

  constructor(readonly compId: string) {}

  async logOn(port: number, extra = '') {
    const socket = (this.socket = connect(port, '127.0.0.1').setEncoding('latin1').setNoDelay());
    this.early.clear();
    this.outbox = [];
    this.isLoggedOn = this.hasAsked = false;
    let unread = '';
    socket.on('error', () => {}).on('close', () => this.wake());
    socket.on('data', (text) => {
      unread += text;
      let start = 0;
      for (const { index } of unread.matchAll(TRAILER)) {
        if (!socket.destroyed) this.take(unread.slice(start, index + 8));
        start = index + 8;
      }
      unread = unread.slice(start);
      this.wake();
    });
    this.send('A', `98=0|108=60|${extra}`);
    await this.until(() => this.isLoggedOn);
    await this.sync();
  }

  /** Loses whatever is still on its way. */
  drop() {
    this.socket?.destroy();
  }

  send(type: string, body: string) {
    const time = now();
    if (!ADMIN_TYPES.includes(type)) this.sent.set(this.nextOut, [type, body, time]);
    this.write(type, this.nextOut++, body, time);
  }

  /** Resolves once all that was sent has had its effect, or the connection is gone. */
  async sync() {
    const id = ++this.pings;
    this.send('1', `112=${id}|`);
    await this.until(() => this.answered >= id);
  }

  messages(): Message[] {
    return [...this.received.values()].map(fieldsOf);
  }

  private async until(isDone: () => boolean) {
    while (!isDone() && !this.problem && !this.socket.destroyed)
      await new Promise<void>((wake) => (this.wake = wake));
    if (this.problem) throw this.problem;
  }

  private write(type: string, seqNum: number, body: string, time: string, header = '') {
    const rest = `35=${type}|34=${seqNum}|49=${this.compId}|56=VENUE|52=${time}|${header}${body}`;
    const bytes = Buffer.from(`8=FIX.4.4|9=${rest.length}|${rest}10=000|`.replaceAll('|', '\x01'));
    let sum = 0;
    for (let i = bytes.length - 8; i >= 0; i--) sum += bytes[i];
    bytes.write(String(sum % 256).padStart(3, '0'), bytes.length - 4);
    const { socket, outbox } = this;
    if (outbox.push(bytes) === 1) process.nextTick(() => socket.write(Buffer.concat(outbox.splice(0))));
  }

  private take(raw: string) {
    const type = /\x0135=(\w+)/.exec(raw)![1];
    const seqNum = Number(/\x0134=(\d+)/.exec(raw)![1]);
    const isResent = raw.includes('\x0143=Y\x01');
    if (type === 'A') this.isLoggedOn = true;
    if (type === '2') this.resend(fieldsOf(raw));
    if (type === '3' || type === '5') this.fail('Unexpected', raw);
    if (seqNum < this.nextIn) {
      if (!isResent) this.fail('A number was used twice', raw);
      else if (type === '4') this.nextIn = Math.max(this.nextIn, Number(fieldsOf(raw)[36]));
      else this.checkRepeat(seqNum, raw);
    } else this.early.set(seqNum, raw);
    for (let next; (next = this.early.get(this.nextIn));) this.accept(next);
    if (seqNum > this.nextIn && !this.hasAsked) {
      this.hasAsked = true;
      this.send('2', `7=${this.nextIn}|16=0|`);
    }
  }

  private checkRepeat(seqNum: number, raw: string) {
    this.counts.repeated++;
    if (this.received.get(seqNum) !== contentOf(raw)) this.fail('A resend differs', raw);
  }

  private accept(raw: string) {
    this.early.delete(this.nextIn);
    const type = /\x0135=(\w+)/.exec(raw)![1];
    if (type === '0') this.answered = Number(fieldsOf(raw)[112] ?? this.answered);
    if (!ADMIN_TYPES.includes(type)) {
      this.received.set(this.nextIn, contentOf(raw));
      if (raw.includes('\x0143=Y\x01')) this.counts.resentToUs++;
      this.onMessage();
    }
    this.nextIn = type === '4' ? Number(fieldsOf(raw)[36]) : this.nextIn + 1;
  }

  private resend(request: Message) {
    for (let seqNum = Number(request[7]); seqNum < this.nextOut; seqNum++) {
      const [type, body, time] = this.sent.get(seqNum) ?? ['4', `123=Y|36=${seqNum + 1}|`, now()];
      if (type !== '4') this.counts.resentByUs++;
      this.write(type, seqNum, body, now(), `43=Y|122=${time}|`);
    }
    // The gap fills may have covered a TestRequest.
    this.send('1', `112=${this.pings}|`);
  }

  private fail(what: string, raw: string) {
    this.problem ??= new Error(`${what}: ${raw.replaceAll('\x01', '|')}`);
  }
}
