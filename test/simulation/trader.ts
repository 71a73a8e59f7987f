import type { FixVersion } from '../../src/fix/versions';
import type { Dice } from '../support/dice';
import { fieldsOf, type Message, RecoveringClient } from '../support/recovering-client';
import type { CrashingVenue, Line } from './crashing-venue';
import { execTypeOf, Ledger } from './ledger';

/** The Logouts that the simulation brings about. Any other is a finding. */
const EXPECTED_LOGOUT = /\x0158=(By the simulation|.*did not answer)/;

export const isQuoteId = (id: string) => id.startsWith('q');

/** One client of the simulation. */
export class Trader extends RecoveringClient {
  /** By party: its own, or those that a drop copy follows. */
  readonly ledgers = new Map<string, Ledger>();
  /** The ClOrdIDs of requests that have had no final answer. */
  readonly unanswered = new Set<string>();
  notice: Message | undefined;
  private line: Line | null = null;

  constructor(
    compId: string,
    version: FixVersion,
    private readonly host: CrashingVenue,
    readonly isDropCopy: boolean,
  ) {
    super(compId, version);
    this.onMessage = (raw) => {
      try {
        this.note(fieldsOf(raw));
      } catch (error) {
        this.fail((error as Error).message, raw);
      }
    };
  }

  get isConnected() {
    return this.line !== null;
  }

  get ledger() {
    return this.ledgerOf(this.compId);
  }

  ledgerOf(party: string): Ledger {
    if (!this.ledgers.has(party)) this.ledgers.set(party, new Ledger(isQuoteId));
    return this.ledgers.get(party)!;
  }

  logOn() {
    this.line = this.host.connect();
    this.sendLogon();
  }

  request(type: string, clOrdId: string, body: string) {
    this.unanswered.add(clOrdId);
    this.send(type, `11=${clOrdId}|${body}`);
  }

  drop() {
    const { line } = this;
    this.loseLine();
    line?.connection.closed();
  }

  /** The venue has died, and is not told. */
  loseLine() {
    this.line = null;
    this.isLoggedOn = false;
  }

  /** Moves what waits for the venue: all, or with dice any number of bytes. Returns whether there was any. */
  push(dice?: Dice): boolean {
    const { line } = this;
    if (!line || line.isHungUp || line.toVenue.length === 0) return false;
    const bytes = Buffer.concat(line.toVenue.splice(0));
    const length = dice?.between(1, bytes.length) ?? bytes.length;
    if (length < bytes.length) line.toVenue.push(bytes.subarray(length));
    line.connection.receive(bytes.subarray(0, length));
    return true;
  }

  /** Reads what the venue has written. Returns whether there was any. */
  pull(): boolean {
    const { line, host } = this;
    if (!line) return false;
    const writes = line.toClient.splice(0);
    for (const { bytes, journalBytes } of writes) {
      host.knownJournalBytes = Math.max(host.knownJournalBytes, journalBytes);
      this.receive(bytes);
    }
    if (line.isHungUp && line.toClient.length === 0) this.drop();
    return writes.length > 0;
  }

  protected nowMs() {
    return this.host.clock.now();
  }

  protected transmit(bytes: Buffer) {
    this.line!.toVenue.push(bytes);
  }

  protected onGarbled() {}

  protected onLogout(raw: string) {
    if (!EXPECTED_LOGOUT.test(raw)) super.onLogout(raw);
    this.drop();
  }

  private note(message: Message) {
    const type = message[35];
    if (type === 'j') throw new Error('A request was not understood');
    if (type === 'R') this.notice = message;
    if (type === '8') this.ledgerOf(this.isDropCopy ? message[448] : this.compId).take(message);
    // A status report names a pending change too.
    const isInterim = type === '8' && '6EI'.includes(execTypeOf(message));
    if (!isInterim) this.unanswered.delete(message[11]);
  }
}
