import { isAdminType, MsgType } from '../../../fix/msg-types';
import { decodeValue } from '../../../fix/printable';
import { Tag } from '../../../fix/tags';
import { readDuration } from '../../../venue/config/value-schemas';
import { readEntry, type ReadMessage } from '../../../venue/read-entry';
import type { PerformedStep } from '../../../venue/steps/step-runner';
import type { TranscriptEntry } from '../../../venue/transcript';
import type { Venue } from '../../../venue/venue';
import { withoutPasswords } from '../without-passwords';
import { expectStep, sendStep } from './message-steps';
import type { DraftStep } from './scenario-text';

const PARTY_STEPS = ['order', 'cancel', 'replace', 'quote', 'respond', 'send'];
/** A report that follows its cause this closely is its answer, and no timer's doing. */
const ANSWER_MS = 5;

const advanceOf = ({ step }: PerformedStep): number =>
  'advance' in step ? (readDuration(String(step.advance).trim()) as number) : 0;

class Draft {
  readonly steps: DraftStep[] = [];
  /** Whether each real client is logged on. Other parties are logged on throughout a scenario. */
  private readonly clients = new Map<string, boolean>();
  private readonly isReal: boolean;
  private marketMs: number;
  /** When a party or the tester last did something. */
  private actedMs = -Infinity;
  /** The next message that is marked as a step's belongs to the step just added. */
  private awaitsOwnMessage = false;

  /** `offsetMs` is how far a real market clock is ahead of the wall clock. */
  constructor(
    venue: Venue,
    private offsetMs: number,
    /** The parties for whom a real client takes part. */
    private readonly connected: ReadonlySet<string | null>,
  ) {
    this.isReal = venue.settings.clock === 'real';
    this.marketMs = venue.marketStartMs;
  }

  addPerformed(performed: PerformedStep): void {
    const { step, marketMs } = performed;
    this.moveTo(marketMs);
    this.steps.push({ step: withoutPasswords(step) as DraftStep['step'] });
    this.marketMs += advanceOf(performed);
    this.offsetMs += advanceOf(performed);
    this.actedMs = this.marketMs;
    this.awaitsOwnMessage = PARTY_STEPS.some((name) => name in step);
  }

  addEntry(entry: TranscriptEntry): void {
    const { party } = entry;
    if (party === null) return;
    if (entry.type === 'message') {
      const read = readEntry(entry);
      if (read && !read.message.equals(Tag.PossDupFlag, 'Y')) this.addMessage(party, read);
    } else if (['logout', 'disconnected'].includes(entry.kind) && this.clients.get(party)) {
      this.clients.set(party, false);
      this.addAt(entry, { step: { disconnect: decodeValue(party) } });
    }
  }

  moveTo(marketMs: number): void {
    const gapMs = Math.round(marketMs - this.marketMs);
    if (gapMs <= 0) return;
    this.steps.push({ step: { advance: `${gapMs}ms` } });
    this.marketMs += gapMs;
  }

  private addMessage(party: string, read: ReadMessage): void {
    const { entry, message } = read;
    const { direction, note, version } = entry;
    const isAnswered = direction === 'out' && message.msgType === MsgType.Logon;
    // A client that was logged on before the last reset has no Logon in the transcript.
    const wasThere = note === null && !this.clients.has(party) && !isAdminType(message.msgType);
    if (isAnswered ? !this.clients.get(party) : wasThere) {
      const reset = message.equals(Tag.ResetSeqNumFlag, 'Y') || undefined;
      this.clients.set(party, true);
      this.addAt(entry, { step: { logon: { party: decodeValue(party), version, reset } } });
    }

    if (direction === 'out') {
      const isHeard = note === null || (note === 'away' && !this.connected.has(party));
      const expectation = isHeard && expectStep(read);
      if (expectation) this.addExpectation(entry, expectation);
    } else if (note === 'step' && this.awaitsOwnMessage) this.awaitsOwnMessage = false;
    // A step that the venue refused is not among those performed, but it used up ids, so it is sent too.
    else if (!isAdminType(message.msgType)) this.addAt(entry, sendStep(read));
  }

  private addAt({ timeMs }: TranscriptEntry, step: DraftStep): void {
    if (this.isReal) this.moveTo(timeMs + this.offsetMs);
    this.steps.push(step);
    this.actedMs = this.marketMs;
  }

  private addExpectation({ timeMs }: TranscriptEntry, step: DraftStep): void {
    const sentMs = timeMs + this.offsetMs;
    const isAnswer = sentMs - this.actedMs < ANSWER_MS;
    if (this.isReal && !isAnswer) this.moveTo(sentMs);
    this.steps.push(step);
  }
}

/** The steps that were done, merged with what clients sent and were told, with `advance` for the time between. */
export function draftSteps(venue: Venue, performed: readonly PerformedStep[]): DraftStep[] {
  const { marketNowMs, marketOffsetMs, transcript } = venue;
  const advancedMs = performed.reduce((total, step) => total + advanceOf(step), 0);
  const entries = [...transcript.since(0)];
  const onTheWire = entries.filter((entry) => entry.type === 'message' && entry.note === null);
  const draft = new Draft(venue, marketOffsetMs - advancedMs, new Set(onTheWire.map(({ party }) => party)));
  let next = 0;
  const addPerformedUpTo = (index: number): void => {
    while (performed[next]?.transcriptIndex <= index) draft.addPerformed(performed[next++]);
  };
  for (const entry of entries) {
    addPerformedUpTo(entry.index);
    draft.addEntry(entry);
  }
  addPerformedUpTo(Infinity);
  if (draft.steps.length > 0) draft.moveTo(marketNowMs);
  return draft.steps;
}
