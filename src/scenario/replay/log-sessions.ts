import type { LogMessage } from '../../fix/log/read-log';
import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { decodeValue, printable, toWire } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import { UserError } from '../../user-error';
import { listed } from '../../venue/config/wording';
import { timeIn, usualSender } from './message-roles';
import { PartyTraits } from './party-traits';

const MOST_SESSIONS = 1_000;
const NAMELESS_CLIENT = 'CLIENT';

/** The messages between two CompIDs. */
export class LoggedSession {
  /** Set once the whole log has been seen. */
  party = '';
  compId = '';
  /** As its first Logon gives it. */
  version: LogMessage['version'];
  readonly traits = new PartyTraits();
  beginsMidSession = false;
  lastLine = 0;
  firstMs = Infinity;
  lastMs = -Infinity;
  /** Above zero, the evidence says that the first sender is the client. */
  evidence = 0;
  venueId = '';
  private readonly senders = new Set<string>();

  constructor(
    /** The first sender, and its target. */
    readonly ids: readonly [string, string],
    readonly firstLine: number,
    /** The venue's own logs name the party and the direction. */
    readonly ownParty: string | undefined,
  ) {}

  isFromVenue({ direction }: LogMessage, message: FixMessage): boolean {
    if (this.ownParty !== undefined) return direction === 'out';
    if (this.ids[0] === this.ids[1]) return usualSender(message.msgType) !== 'client';
    return (message.string(Tag.SenderCompID) ?? '') === this.venueId;
  }

  see(entry: LogMessage, message: FixMessage): void {
    const sender = message.string(Tag.SenderCompID) ?? '';
    const usual = usualSender(message.msgType);
    if (usual) this.evidence += (usual === 'client') === (sender === this.ids[0]) ? 1 : -1;
    if (!this.senders.has(sender) && this.senders.size < 2) {
      this.senders.add(sender);

      this.beginsMidSession ||= (message.int(Tag.MsgSeqNum) ?? 1) > 1;
    }
    const sentMs = timeIn(message, Tag.SendingTime);
    this.firstMs = Math.min(this.firstMs, sentMs ?? Infinity);
    this.lastMs = Math.max(this.lastMs, sentMs ?? -Infinity);
    if (message.msgType === MsgType.Logon) this.version ??= entry.version;
    this.lastLine = entry.line;
    this.traits.see(message);
  }
}

/** Tells a log's sessions apart, and works out which side of each is the venue. */
export class LogSessions {
  private readonly byKey = new Map<string, LoggedSession>();

  constructor(private readonly logName: string) {}

  get all(): LoggedSession[] {
    return [...this.byKey.values()];
  }

  find(entry: LogMessage, message: FixMessage): LoggedSession | undefined {
    return this.byKey.get(keyOf(entry, message));
  }

  see(entry: LogMessage, message: FixMessage): void {
    let session = this.find(entry, message);
    if (!session) {
      if (this.byKey.size >= MOST_SESSIONS)
        throw new UserError(
          `${this.logName}: it has more than ${MOST_SESSIONS} sessions. Split it by CompID.`,
        );
      session = new LoggedSession(idsOf(message), entry.line, entry.party);
      this.byKey.set(keyOf(entry, message), session);
    }
    session.see(entry, message);
  }

  /** Where the types of its messages do not settle a session, other sessions do, and failing that who spoke first. */
  decide(givenVenue: string | undefined): void {
    const { all } = this;
    const given = givenVenue && toWire(givenVenue);
    if (given !== undefined && !all.some(({ ids }) => ids.includes(given))) {
      const names = [...new Set(all.flatMap(({ ids }) => ids))].filter(Boolean).map(printable);
      throw new UserError(
        `${this.logName}: no message is from or to ${givenVenue}. It has ${listed(names, 'and')}.`,
      );
    }
    const venues = new Set(all.flatMap(({ evidence, ids }) => (evidence ? ids[evidence > 0 ? 1 : 0] : [])));
    const taken = new Set<string>();
    for (const session of all) {
      const { ids, evidence, ownParty } = session;
      const isLikely = (id: string): boolean => venues.has(id) || id === 'VENUE';
      const isFirstVenue =
        given !== undefined && ids.includes(given)
          ? ids[0] === given
          : evidence < 0 || (evidence === 0 && isLikely(ids[0]) && !isLikely(ids[1]));
      session.venueId = ids[isFirstVenue ? 0 : 1];
      session.compId =
        ownParty === undefined
          ? ids[isFirstVenue ? 1 : 0] || NAMELESS_CLIENT
          : toWire(ownParty.split('@')[0]);
      session.party = unusedName(session.compId, taken);
    }
  }
}

/** A scenario knows a party by its CompID alone, so a second session of one CompID gets a number. */
export function unusedName(compId: string, taken: Set<string>): string {
  const stem =
    toWire(decodeValue(compId).trim()).replace(/[\x00-\x1f\x7f@*]|\$(?=\{)/g, '_') || NAMELESS_CLIENT;
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem}-${count}`;
  taken.add(name);
  return name;
}

function idsOf(message: FixMessage): [string, string] {
  return [message.string(Tag.SenderCompID) ?? '', message.string(Tag.TargetCompID) ?? ''];
}

function keyOf({ party }: LogMessage, message: FixMessage): string {
  if (party !== undefined) return party;
  const [sender, target] = idsOf(message);
  return `${message.stringAt(0)}\x01${sender < target ? `${sender}\x01${target}` : `${target}\x01${sender}`}`;
}
