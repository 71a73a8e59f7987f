import { Framer } from '../../src/fix/framer';
import { applVerIdOf, beginStringOf, type FixVersion } from '../../src/fix/versions';

/** The first value of each tag. */
export type Message = Record<string, string>;

const ADMIN_TYPES = new Set('012345A');
// Jest's sandbox makes each use of a global slow, and these are used for every message.
const { Buffer, Date, Number, String } = globalThis;

/** A message without the fields that a resend changes. */
const contentOf = (raw: string) => raw.replace(/\x01(?:9|10|43|52|122)=[^\x01]*/g, '');

export const timestamp = (ms: number) =>
  new Date(ms).toISOString().slice(0, 23).replaceAll('-', '').replace('T', '-');

export function fieldsOf(raw: string): Message {
  const message: Message = {};
  for (const field of raw.split('\x01')) {
    const at = field.indexOf('=');
    message[field.slice(0, at)] ??= field.slice(at + 1);
  }
  return message;
}

/**
 * A FIX initiator that outlives its connections, with no socket of its own. It asks for gaps, serves resends,
 * and throws at any breach of the sequence.
 */
export abstract class RecoveringClient {
  nextIn = 1;
  nextOut = 1;
  /** Application messages by sequence number, each taken once and in order. */
  readonly received = new Map<number, string>();
  readonly counts = { resentToUs: 0, resentByUs: 0, repeated: 0 };
  isLoggedOn = false;
  onMessage = (_raw: string): void => {};
  private readonly sent = new Map<number, [type: string, body: string, time: string]>();
  private readonly early = new Map<number, string>();
  private framer = new Framer();
  private answered = 0;
  private pings = 0;
  private hasAsked = false;

  constructor(
    readonly compId: string,
    readonly version: FixVersion = 'FIX.4.4',
  ) {}

  abstract get isConnected(): boolean;
  /** Hangs up, and loses whatever is still on its way. */
  abstract drop(): void;
  protected abstract transmit(bytes: Buffer): void;
  protected abstract nowMs(): number;

  /** The last ping was answered, so all before it has had its effect and been reported. */
  get isInStep() {
    return this.answered >= this.pings && this.early.size === 0;
  }

  send(type: string, body: string) {
    const time = timestamp(this.nowMs());
    if (!ADMIN_TYPES.has(type)) this.sent.set(this.nextOut, [type, body, time]);
    this.write(type, this.nextOut++, body, time);
  }

  ping() {
    this.send('1', `112=${++this.pings}|`);
  }

  /** For when the last ResendRequest, or its answer, may have been lost. */
  forgetResendRequest() {
    this.hasAsked = false;
  }

  messages(): Message[] {
    return [...this.received.values()].map(fieldsOf);
  }

  /** Begins a new connection. */
  protected sendLogon(extra = '') {
    this.framer = new Framer();
    this.early.clear();
    this.isLoggedOn = this.hasAsked = false;
    const applVerId = this.version >= 'FIX.5.0' ? `1137=${applVerIdOf(this.version)}|` : '';
    this.send('A', `98=0|108=60|${applVerId}${extra}`);
  }

  protected receive(bytes: Buffer) {
    const { framer } = this;
    framer.push(bytes);
    for (let frame; this.isConnected && (frame = framer.next()) !== 'none';)
      if (frame === 'message') this.take(framer.bytes.toString('latin1', framer.start, framer.end));
      else this.onGarbled(framer.problem);
  }

  protected onGarbled(problem: string) {
    this.fail('Garbled', problem);
  }

  protected onLogout(raw: string) {
    this.fail('Logged out', raw);
  }

  protected fail(what: string, raw: string): never {
    throw new Error(`${this.compId}: ${what}: ${raw.replaceAll('\x01', '|')}`);
  }

  private write(type: string, seqNum: number, body: string, time: string, header = '') {
    if (!this.isConnected) return;
    const rest = `35=${type}|34=${seqNum}|49=${this.compId}|56=VENUE|52=${time}|${header}${body}`;
    const bytes = Buffer.from(
      `8=${beginStringOf(this.version)}|9=${rest.length}|${rest}10=000|`.replaceAll('|', '\x01'),
    );
    let sum = 0;
    for (let i = bytes.length - 8; i >= 0; i--) sum += bytes[i];
    bytes.write(String(sum % 256).padStart(3, '0'), bytes.length - 4);
    this.transmit(bytes);
  }

  private take(raw: string) {
    const type = /\x0135=(\w+)/.exec(raw)![1];
    const seqNum = Number(/\x0134=(\d+)/.exec(raw)![1]);
    const isResent = raw.includes('\x0143=Y\x01');
    if (type === '3') this.fail('Rejected', raw);
    if (type === '5') return this.onLogout(raw);
    if (type === 'A') this.isLoggedOn = true;
    if (type === '2') this.resend(Number(fieldsOf(raw)[7]));
    if (type === '1') this.send('0', `112=${fieldsOf(raw)[112]}|`);
    if (seqNum >= this.nextIn) this.early.set(seqNum, raw);
    else if (!isResent) this.fail('A number was used twice', raw);
    else if (type === '4') this.skipTo(Number(fieldsOf(raw)[36]));
    else if (!ADMIN_TYPES.has(type)) this.checkRepeat(seqNum, raw);
    for (let next; (next = this.early.get(this.nextIn));) this.accept(next);
    if (this.early.size === 0) this.hasAsked = false;
    else if (!this.hasAsked) {
      this.hasAsked = true;
      this.send('2', `7=${this.nextIn}|16=0|`);
    }
  }

  private checkRepeat(seqNum: number, raw: string) {
    this.counts.repeated++;
    if (this.received.get(seqNum) !== contentOf(raw)) this.fail('A resend differs', raw);
  }

  private accept(raw: string) {
    const seqNum = this.nextIn++;
    this.early.delete(seqNum);
    const type = /\x0135=(\w+)/.exec(raw)![1];
    if (type === '4') this.skipTo(Number(fieldsOf(raw)[36]));
    if (type === '0') this.answered = Number(fieldsOf(raw)[112] ?? this.answered);
    if (ADMIN_TYPES.has(type)) return;
    this.received.set(seqNum, contentOf(raw));
    if (raw.includes('\x0143=Y\x01')) this.counts.resentToUs++;
    this.onMessage(raw);
  }

  private skipTo(seqNum: number) {
    while (this.nextIn < seqNum) this.early.delete(this.nextIn++);
  }

  private resend(from: number) {
    const now = timestamp(this.nowMs());
    for (let seqNum = from; seqNum < this.nextOut; seqNum++) {
      const [type, body, time] = this.sent.get(seqNum) ?? ['4', `123=Y|36=${seqNum + 1}|`, now];
      if (type !== '4') this.counts.resentByUs++;
      this.write(type, seqNum, body, now, `43=Y|122=${time}|`);
    }
    // The gap fills may have covered a TestRequest.
    this.send('1', `112=${this.pings}|`);
  }
}
