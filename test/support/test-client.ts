import { FixMessage, type Field } from '../../src/fix/message';
import { formatTimestamp } from '../../src/fix/timestamp';
import type { FixVersion } from '../../src/fix/versions';
import { dialectProblem, stockProblem } from './stock-dictionaries';

/** The first value of each tag, with `fields` for the whole message and `raw` for reading. */
export type Received = Record<number, string> & { fields: Field[]; raw: string };

/** A real engine takes seconds to load the FIX 5.0SP2 dictionary, and longer on a busy machine. */
const PATIENCE_MS = 30_000;

export const parseFields = (text: string): Field[] =>
  text
    .split('|')
    .filter(Boolean)
    .map((field) => [Number(field.slice(0, field.indexOf('='))), field.slice(field.indexOf('=') + 1)]);

/** What tests do with a client of any engine. It fails a test on any message that the stock dictionary refuses. */
export abstract class TestClient {
  /** Everything so far. */
  readonly received: Received[] = [];
  isClosed = false;
  private read = 0;
  private syncs = 0;
  private problem: string | undefined;
  private wake = () => {};

  protected constructor(
    readonly version: FixVersion,
    /** The client uses extensions, so answers may go beyond the stock dictionary. */
    private readonly usesExtensions = false,
  ) {}

  /** Sends `35=D|11=a|...` under a right header. `60=now` becomes the time. */
  send(text: string): void {
    this.write(text.replace('60=now', `60=${this.now()}`));
  }

  /** The next message with these values, passing over others. */
  async next(wanted: Record<number, string> = {}): Promise<Received> {
    const from = this.read;
    for (;;) {
      if (this.problem) throw new Error(this.problem);
      while (this.read < this.received.length) {
        const message = this.received[this.read++];
        if (Object.entries(wanted).every(([tag, value]) => message[Number(tag)] === value)) return message;
      }
      if (this.isClosed || !(await this.news())) {
        const seen = this.received.slice(from).map(({ raw }) => `\n  ${raw}`);
        throw new Error(
          `${this.isClosed ? 'Closed' : 'Nothing came'} before ${JSON.stringify(wanted)}${seen.join('')}`,
        );
      }
    }
  }

  /** All that the venue has to say so far and was not yet read, found by a TestRequest. */
  async sync(): Promise<Received[]> {
    const from = this.read;
    const id = `sync-${++this.syncs}`;
    this.send(`35=1|112=${id}`);
    await this.next({ 35: '0', 112: id });
    return this.received.slice(from, this.read - 1);
  }

  /** Sends a message and returns its answers. */
  async ask(text: string): Promise<Received[]> {
    this.send(text);
    return this.sync();
  }

  async closed(): Promise<void> {
    while (!this.isClosed) if (!(await this.news())) throw new Error('The connection stayed open');
  }

  /** Logs out, and waits for the answer and the end. */
  abstract logout(): Promise<void>;

  /** Drops the line. */
  abstract close(): Promise<void>;

  protected abstract write(text: string): void;

  protected now(): string {
    return formatTimestamp(Date.now(), this.version >= 'FIX.4.2' ? 3 : 0);
  }

  protected take(bytes: Buffer): void {
    const fields = FixMessage.from(bytes).fields();
    const raw = bytes.toString('latin1').replaceAll('\x01', '|');
    const problem = (this.usesExtensions ? dialectProblem : stockProblem)(bytes, this.version);
    if (problem) this.fail(`A strict client would reject this: ${problem}\n  ${raw}`);
    this.received.push({ ...Object.fromEntries(fields.toReversed()), fields, raw } as Received);
    this.wake();
  }

  /** Every wait from now on throws this. */
  protected fail(problem: string): void {
    this.problem ??= problem;
    this.wake();
  }

  protected markClosed(): void {
    this.isClosed = true;
    this.wake();
  }

  private news(): Promise<boolean> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, PATIENCE_MS, false);
      this.wake = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  }
}
