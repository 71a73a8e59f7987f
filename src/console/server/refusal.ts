import type { FixMessage } from '../../fix/message';
import { isAdminType, MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { readEntry } from '../../venue/read-entry';
import type { EventEntry, MessageEntry, Transcript, TranscriptEntry } from '../../venue/transcript';

const REFUSAL_EVENTS = ['rejected', 'refused', 'logon-refused', 'garbled'];
const REFUSAL_TYPES: readonly string[] = [
  MsgType.Reject,
  MsgType.BusinessMessageReject,
  MsgType.OrderCancelReject,
  MsgType.MarketDataRequestReject,
];
const REJECTED = '8';
/** Between a message and its refusal lie only what fell due just then, and copies for other sessions. */
const FARTHEST_REFUSAL = 64;

export function entryAt(transcript: Transcript, index: number): TranscriptEntry | undefined {
  return index < transcript.firstIndex ? undefined : transcript.since(index).next().value;
}

export function isRefusalMessage(message: FixMessage): boolean {
  return (
    REFUSAL_TYPES.includes(message.msgType) ||
    (message.msgType === MsgType.ExecutionReport && message.equals(Tag.OrdStatus, REJECTED))
  );
}

/** A refusal that follows a message may still be about another: one that waited for a gap, or that the tester rejected. */
function isAbout(event: EventEntry, request: MessageEntry, answers: readonly MessageEntry[]): boolean {
  if (event.kind === 'garbled') return request.note === 'garbled';
  const message = readEntry(request)?.message;
  if (event.kind === 'logon-refused' || !message) return event.kind === 'logon-refused';
  const seqNum = /^Message (\d+) /.exec(event.text)?.[1];
  if (event.kind === 'rejected') return seqNum === undefined || Number(seqNum) === message.int(Tag.MsgSeqNum);
  const clOrdId = message.string(Tag.ClOrdID);
  const firstAnswer = answers
    .map((answer) => readEntry(answer)?.message)
    .find((answer) => clOrdId !== undefined && answer?.equals(Tag.ClOrdID, clOrdId));
  return !isAdminType(message.msgType) && (firstAnswer === undefined || isRefusalMessage(firstAnswer));
}

/** The event that says why the venue refused this message, if it did. */
export function refusalOf(transcript: Transcript, request: TranscriptEntry): EventEntry | undefined {
  if (request.type !== 'message' || request.direction !== 'in') return undefined;
  const answers: MessageEntry[] = [];
  for (const entry of transcript.since(request.index + 1)) {
    if (entry.index > request.index + FARTHEST_REFUSAL) break;
    if (entry.type === 'message' && entry.direction === 'in') break;
    if (entry.party !== request.party && request.party !== null) continue;
    if (entry.type === 'message') answers.push(entry);
    else if (REFUSAL_EVENTS.includes(entry.kind)) return isAbout(entry, request, answers) ? entry : undefined;
  }
  return undefined;
}

/** For a refusal, told as an event or sent as a message, the message that was refused. */
export function refusedBy(transcript: Transcript, refusal: TranscriptEntry): MessageEntry | undefined {
  let request: MessageEntry | undefined;
  for (const entry of transcript.since(refusal.index - FARTHEST_REFUSAL)) {
    if (entry.index >= refusal.index) break;
    if (entry.type === 'message' && entry.direction === 'in') request = entry;
  }
  const event = request && refusalOf(transcript, request);
  if (!event) return undefined;
  if (refusal.type === 'event') return event.index === refusal.index ? request : undefined;
  const message = readEntry(refusal)?.message;
  const isAnswer = event.party === refusal.party && refusal.direction === 'out';
  return isAnswer && message && isRefusalMessage(message) ? request : undefined;
}
