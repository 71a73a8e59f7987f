import type { FixMessage } from '../fix/message';
import { type ReadMessage, readEntry } from '../venue/read-entry';
import type { EventEntry, TranscriptEntry } from '../venue/transcript';
import type { Venue } from '../venue/venue';

type Session = Venue['sessions']['sessions'][number];

/** Engines with a timer of one second are that late by design, and a busy machine adds to it. */
const HEARTBEAT_SLACK_MS = 1_500;
/** The venue's own TestRequest must not come before a late Heartbeat has shown itself. */
const TEST_REQUEST_GRACE_MS = 3_500;
const SHORTEST_PATIENCE_MS = 5_000;
const LONGEST_PATIENCE_MS = 36_000;
const NEVER_READ = ['away', 'drop', 'corrupt'];

export const isFlagged = (message: FixMessage, tag: number): boolean => message.equals(tag, 'Y');

export const isFromClient = ({ entry }: ReadMessage): boolean => entry.direction === 'in';

export const reachedClient = ({ entry }: ReadMessage): boolean =>
  entry.direction === 'out' && !NEVER_READ.includes(entry.note ?? '');

/** The client that is being graded: the one named, or else the first to log on. */
export class Candidate {
  session: Session | undefined;
  /** The latest end of a connection, and the latest refusal of a Logon. */
  ending: EventEntry | undefined;
  refusal: EventEntry | undefined;
  /** How long it stayed away the last time. */
  absenceMs = 0;
  /** It was waited for in vain, so later checks do not wait again. */
  hasLeft = false;
  /** `shaken` by a check that did not pass; `stuck` if a new connection did not bring it back in step. */
  standing: 'sound' | 'shaken' | 'stuck' = 'sound';
  /** It has answered a TestRequest of this transcript index, and so has read all that came before. */
  readThrough = -1;
  private nextIndex = 0;
  private readonly followers: ((entry: TranscriptEntry) => void)[] = [];

  constructor(
    readonly venue: Venue,
    readonly wantedCompId: string | undefined,
  ) {
    venue.transcript.subscribe(() => this.catchUp());
  }

  get party(): string | null {
    return this.session?.name ?? null;
  }

  get isLoggedOn(): boolean {
    return this.session?.isLoggedOn ?? false;
  }

  get heartbeatMs(): number {
    return (this.session?.heartBtInt ?? 0) * 1000;
  }

  /** The longest that it may stay silent: HeartBtInt and a reasonable time for the journey. */
  get silenceLimitMs(): number {
    return Math.max(this.heartbeatMs * 1.2, this.heartbeatMs + HEARTBEAT_SLACK_MS);
  }

  /** How long it may take over an answer that needs no person. */
  get patienceMs(): number {
    return Math.min(Math.max(this.silenceLimitMs, SHORTEST_PATIENCE_MS), LONGEST_PATIENCE_MS);
  }

  /** The follower gets each of its entries, and must not act on the venue. */
  follow(follower: (entry: TranscriptEntry) => void): void {
    this.followers.push(follower);
  }

  *entries(fromIndex: number): Generator<TranscriptEntry> {
    for (const entry of this.venue.transcript.since(fromIndex)) if (this.owns(entry)) yield entry;
  }

  /** Gives the messages from that index on, and when called again, those that have come since. */
  reader(fromIndex: number): () => Generator<ReadMessage> {
    const place = { index: fromIndex };
    return () => this.readOn(place);
  }

  private *readOn(place: { index: number }): Generator<ReadMessage> {
    for (const entry of this.entries(place.index)) {
      place.index = entry.index + 1;
      const read = entry.type === 'message' && entry.note !== 'garbled' && readEntry(entry);
      if (read) yield read;
    }
  }

  /** What a step sends in its name is not its own doing. */
  private owns(entry: TranscriptEntry): boolean {
    if (entry.type === 'message' && entry.note === 'step') return false;
    if (this.session) return entry.party === this.session.name;
    return (
      entry.party !== null && entry.party.split('@')[0] === (this.wantedCompId ?? entry.party.split('@')[0])
    );
  }

  private catchUp(): void {
    const entries = [...this.venue.transcript.since(this.nextIndex)];
    this.nextIndex = this.venue.transcript.nextIndex;
    if (!this.session) this.choose(entries);
    for (const entry of entries) {
      if (!this.owns(entry) || (!this.session && entry.type === 'message')) continue;
      if (entry.type === 'event') this.note(entry);
      for (const follower of this.followers) follower(entry);
    }
  }

  private choose(entries: readonly TranscriptEntry[]): void {
    const { sessions, parties } = this.venue;
    const logon = entries.find(
      (entry) =>
        entry.type === 'event' &&
        entry.kind === 'logon' &&
        this.owns(entry) &&
        (this.wantedCompId !== undefined || !parties.get(entry.party!)?.settings.dropCopy),
    );
    this.session = logon && sessions.session(logon.party!);
    if (this.session) this.session.silenceGraceMs = TEST_REQUEST_GRACE_MS;
  }

  private note(event: EventEntry): void {
    if (event.kind === 'logon-refused') this.refusal = event;
    else if (!this.session) return;
    else if (event.kind === 'logout' || event.kind === 'disconnected') this.ending = event;
    else if (event.kind === 'logon' && this.ending) {
      this.absenceMs = event.timeMs - this.ending.timeMs;
      this.hasLeft = false;
    }
  }
}
