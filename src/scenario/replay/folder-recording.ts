import { statSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { FixVersion } from '../../fix/versions';
import { UserError } from '../../user-error';
import type { Input } from '../../venue/durable-market';
import { JOURNAL_NAME } from '../../venue/journal/data-folder';
import { type DataFolderItem, readDataFolder } from '../../venue/journal/read-data-folder';
import { inputAsStep } from '../../venue/recorded/input-as-step';
import { storedConfig } from '../../venue/recorded/stored-config';
import { STEP_VERSION } from '../../venue/trading';
import { unusedName } from './log-sessions';
import { bodyKeyOf, isAnswer } from './message-roles';
import { PartyTraits } from './party-traits';
import { Recent } from './recent';
import type { Answer, Happening, RecordedParty, Recording, RecordingOptions } from './recording';

/** The journal has no request that the session layer rejected, and none for market data. */
const KEPT_ANSWERS = ['8', '9', 'r', 'AI', 'b', 'R', 'j'];
const BATCH = 1_000;
const UNDELIVERED_REMEMBERED = 20_000;
const PROGRESS_ENTRIES = 100_000;

interface Member {
  readonly party: string;
  readonly seen: PartyTraits;
  known: RecordedParty['traits'];
  version?: FixVersion;
  /** The MsgSeqNum of its latest request. */
  lastRequest?: string;
  hasBeenOn?: boolean;
  isOn: boolean;
  isLeaving: boolean;
}

/** Turns a journal's entries into happenings, and learns its parties on the way. */
class JournalReader {
  readonly members = new Map<string, Member>();
  private readonly names = new Set<string>();
  private readonly undelivered = new Recent<string, true>(UNDELIVERED_REMEMBERED);

  read(item: DataFolderItem, line: number): Happening | undefined {
    if (item.kind === 'session') this.member(item.identity.name).version = item.identity.version;
    if (item.kind === 'sent')
      return this.readSent(this.member(item.session.name), FixMessage.from(item.bytes), line);
    if (item.kind === 'input') return this.readInput(item.value as Input, line, item.marketMs);
    if (item.kind !== 'message') return undefined;
    const member = this.member(item.party);
    const { party, version, seen } = member;
    const message = FixMessage.from(item.bytes);
    member.lastRequest = message.string(Tag.MsgSeqNum);
    seen.see(message);
    return { kind: 'request', party, version, message, line, marketMs: item.marketMs, isByStep: false };
  }

  private readInput(input: Input, line: number, marketMs: number): Happening | undefined {
    if (input.kind === 'member') {
      const { id, origin, firm } = input.member;
      const member = this.member(id);
      member.known = { ...member.known, origin, ...(firm !== member.party && { firm }) };
    }
    if (input.kind === 'message') {
      const { party, seen } = this.member(input.party);
      const message = FixMessage.from(input.fix);
      seen.see(message);
      return { kind: 'request', party, version: STEP_VERSION, message, line, marketMs, isByStep: true };
    }
    if (input.kind === 'disconnect') {
      const member = this.member(input.party);
      const { party, version, isOn, isLeaving } = member;
      if (input.cancelOrders) member.known = { ...member.known, cancelOnDisconnect: true };
      member.isOn = false;
      return isOn ? { kind: isLeaving ? 'logout' : 'disconnect', party, version, line, marketMs } : undefined;
    }
    const step = inputAsStep(input);
    // Time that passed with nothing said may still have ended an auction.
    return step || input.kind === 'clock' || input.kind === 'command'
      ? { kind: 'step', step: step ?? {}, line, marketMs }
      : undefined;
  }

  private readSent(member: Member, message: FixMessage, line: number): Happening | undefined {
    const { party, version } = member;
    member.seen.see(message);
    member.isLeaving = message.msgType === MsgType.Logout;
    if (message.msgType === MsgType.Logon && !member.isOn) {
      member.isOn = member.hasBeenOn = true;
      return { kind: 'logon', party, version, line };
    }
    if (!isAnswer(message) || !KEPT_ANSWERS.includes(message.msgType)) return undefined;
    // A throttled request never reached the journal.
    if (message.has(Tag.RefSeqNum) && message.string(Tag.RefSeqNum) !== member.lastRequest) return undefined;
    const answer: Answer = { kind: 'answer', party, version, message, line };
    // What waited for a client that then reset its numbers is stored a second time.
    if (member.isOn) return this.undelivered.delete(bodyKeyOf(answer)) ? undefined : answer;
    // Only a session with a configured version exists before its first Logon.
    if (!member.hasBeenOn) member.known = { ...member.known, version };
    if (message.has(Tag.ExecID)) this.undelivered.set(bodyKeyOf(answer), true);
    return answer;
  }

  private member(name: string): Member {
    let member = this.members.get(name);
    if (!member) {
      const party = unusedName(name.split('@')[0], this.names);
      member = { party, seen: new PartyTraits(), known: {}, isOn: false, isLeaving: false };
      this.members.set(name, member);
    }
    return member;
  }
}

export function folderRecording(folder: string, { progress }: RecordingOptions): Recording {
  const survey = new JournalReader();
  const warnings: string[] = [];
  let [entries, startMs] = [0, Infinity];
  for (const item of readDataFolder(folder)) {
    survey.read(item, ++entries);
    if (item.kind === 'torn') warnings.push(item.text);
    if ('marketMs' in item) startMs = Math.min(startMs, item.marketMs);
    if (entries % PROGRESS_ENTRIES === 0) progress?.(`surveying: ${entries} entries\n`);
  }
  if (survey.members.size === 0 || startMs === Infinity)
    throw new UserError(
      `${folder}: nobody has logged on or traded in this data folder, so it has no message.`,
    );

  const config = storedConfig(folder);
  const hasAuctions = Object.values(config.classes ?? {}).some(({ hal, coa }) => hal ?? coa);
  const parties = new Map<string, RecordedParty>();
  for (const [name, { party, version, seen, known }] of survey.members) {
    const { origin, ...traits } = {
      ...seen.traits((other) => other !== name && survey.members.has(other)),
      ...known,
    };
    if (origin === 'market-maker' && hasAuctions) traits.notices ??= false;
    parties.set(party, {
      compId: name.split('@')[0],
      version,
      traits: origin && origin !== 'customer' ? { origin, ...traits } : traits,
      beginsMidSession: false,
    });
  }
  return {
    name: folder,
    sizeBytes: statSync(join(folder, JOURNAL_NAME)).size,
    startMs,
    parties,
    hasAnswers: true,
    config,
    warnings,
    keeps: (msgType) => KEPT_ANSWERS.includes(msgType),
    placeOf: (line) => `${folder}, entry ${line}`,
    async *happenings() {
      const reader = new JournalReader();
      const batch: Happening[] = [];
      let line = 0;
      for (const item of readDataFolder(folder)) {
        // A venue may still be writing here.
        if (++line > entries) break;
        if (line % PROGRESS_ENTRIES === 0) progress?.(`playing: ${line} of ${entries} entries\n`);
        const happening = reader.read(item, line);
        if (happening && batch.push(happening) >= BATCH) yield await setImmediate(batch.splice(0));
      }
      yield batch;
    },
  };
}
