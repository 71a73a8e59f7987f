import { dictionaryFor } from '../../fix/describe';
import type { Field, FixMessage } from '../../fix/message';
import { isAdminType, MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { Traffic } from './recording';

const CLIENT_TYPES = new Set('D E F G H AB AC AF q S i Z V x c e g Q'.split(' '));
const VENUE_TYPES = new Set('8 9 r AI b R W X Y y d f h'.split(' '));
/** What a session writes afresh for each message. */
const ENVELOPE = new Set<number>([
  Tag.BeginString,
  Tag.BodyLength,
  Tag.MsgType,
  Tag.MsgSeqNum,
  Tag.SenderCompID,
  Tag.TargetCompID,
  Tag.SendingTime,
  Tag.LastMsgSeqNumProcessed,
  Tag.SignatureLength,
  Tag.Signature,
  Tag.CheckSum,
]);
/** The fields by which an answer names its request. */
const SUBJECT_TAGS = [
  Tag.ClOrdID,
  Tag.QuoteID,
  Tag.MDReqID,
  Tag.SecurityReqID,
  Tag.SecurityStatusReqID,
  Tag.TradSesReqID,
  Tag.MassStatusReqID,
];
/** Some clients send a time of all zeros, or the year 1. */
const EARLIEST_REAL_MS = Date.UTC(1990, 0);

/** Who sends messages of this type, if only one side does. */
export function usualSender(msgType: string): 'client' | 'venue' | undefined {
  return CLIENT_TYPES.has(msgType) ? 'client' : VENUE_TYPES.has(msgType) ? 'venue' : undefined;
}

/** An application message, or the Reject of one. */
export function isAnswer(message: FixMessage): boolean {
  const { msgType } = message;
  return msgType === MsgType.Reject
    ? !isAdminType(message.string(Tag.RefMsgType) ?? '')
    : !isAdminType(msgType);
}

export const isPossDup = (message: FixMessage): boolean => message.equals(Tag.PossDupFlag, 'Y');

/** The order, quote or subscription that it is about. */
export function subjectOf(message: FixMessage): string | undefined {
  const tag = SUBJECT_TAGS.find((each) => message.has(each));
  return tag && `${tag}=${message.string(tag)}`;
}

export function timeIn(message: FixMessage, tag: number): number | undefined {
  const ms = message.timestampMs(tag);
  return ms !== undefined && ms >= EARLIEST_REAL_MS ? ms : undefined;
}

/** The fields that are the message's own: its body, and routing in its header. */
export function contentOf(message: FixMessage): Field[] {
  return message.fields().filter(([tag]) => !ENVELOPE.has(tag));
}

/** The same for a message and for its copy under another number. */
export function bodyKeyOf({ party, message, version }: Traffic): string {
  const dictionary = dictionaryFor(message, version);
  return [party, ...contentOf(message).filter(([tag]) => !dictionary.isHeaderTag(tag))].join();
}
