import type { Dictionary } from '../../fix/dictionary';
import type { FixMessage } from '../../fix/message';
import { MsgType, isAdminType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import { formatTimestamp } from '../../fix/timestamp';
import { structure, validate, type Rejection } from '../../fix/validate';
import { versionOfApplVerId } from '../../fix/versions';
import { quote } from '../quote';
import { RejectReason } from '../rejects';
import type { Session } from '../session';
import { dialectOverFixt } from '../session-dictionaries';
import type { ValidationSettings } from '../session-settings';

const YES = 0x59;
const HEADER_FIELDS = [
  ['SenderCompID', Tag.SenderCompID],
  ['TargetCompID', Tag.TargetCompID],
  ['SendingTime', Tag.SendingTime],
] as const;

export function isSet(message: FixMessage, flag: number): boolean {
  return message.char(flag) === YES;
}

/** What ends a session, whatever the message's number. A missing or malformed field is only a reject, later. */
export function findBreach(message: FixMessage, session: Session, nowMs: number): Rejection | undefined {
  const { identity, settings } = session;
  const wrongId = settings.checkCompId
    ? (checkId(message, 'SenderCompID', Tag.SenderCompID, identity.compId) ??
      checkId(message, 'TargetCompID', Tag.TargetCompID, identity.venueCompId))
    : undefined;
  if (wrongId !== undefined) return wrongId;
  const text = checkClock(message, settings.maxLatencyMs, nowMs) ?? checkOrigSendingTime(message);
  return text === undefined ? undefined : { reason: RejectReason.SendingTimeAccuracyProblem, text };
}

function checkId(message: FixMessage, name: string, tag: number, expected: string): Rejection | undefined {
  if (message.equals(tag, expected) || message.char(tag) === 0) return undefined;
  const text = `CompID problem: ${name}(${tag}) is ${quote(message.string(tag))}; this session logged on with ${quote(expected)}.`;
  return { reason: RejectReason.CompIdProblem, tag, text };
}

export function checkClock(
  message: FixMessage,
  maxLatencyMs: number | null,
  nowMs: number,
): string | undefined {
  if (maxLatencyMs === null) return undefined;
  const skewMs = (message.timestampMs(Tag.SendingTime) ?? nowMs) - nowMs;
  if (!(Math.abs(skewMs) > maxLatencyMs)) return undefined;
  const skew = `${Math.round(Math.abs(skewMs) / 1000)} s ${skewMs > 0 ? 'ahead of' : 'behind'}`;
  return `SendingTime accuracy problem: SendingTime(52) is ${skew} the venue's clock (${formatTimestamp(nowMs, 0)} UTC), and ${maxLatencyMs / 1000} s is allowed. Send the present time in UTC, or turn the latency check off.`;
}

function checkOrigSendingTime(message: FixMessage): string | undefined {
  if (!isSet(message, Tag.PossDupFlag)) return undefined;
  const isLater =
    (message.timestampMs(Tag.OrigSendingTime) ?? NaN) > (message.timestampMs(Tag.SendingTime) ?? NaN);
  return isLater
    ? 'SendingTime accuracy problem: OrigSendingTime(122) is later than SendingTime(52). It must be the time of the first sending.'
    : undefined;
}

/** Many engines leave OrigSendingTime out of a gap fill, which had no first sending. */
export function checkPossDup(message: FixMessage): Rejection | undefined {
  if (!isSet(message, Tag.PossDupFlag) || message.has(Tag.OrigSendingTime)) return undefined;
  if (message.msgType === MsgType.SequenceReset) return undefined;
  const text = 'Required tag missing: a message with PossDupFlag(43)=Y needs OrigSendingTime(122).';
  return { reason: RejectReason.RequiredTagMissing, tag: Tag.OrigSendingTime, text };
}

/** What earns a Reject. Also finds the message's repeating groups. */
export function findProblem(message: FixMessage, session: Session): Rejection | undefined {
  let { dictionary } = session;
  if (message.char(Tag.ApplVerID) !== 0 && session.isOverFixt && !isAdminType(message.msgType)) {
    const applVerId = message.string(Tag.ApplVerID)!;
    const version = versionOfApplVerId(applVerId);
    if (version === undefined) {
      const text = `Unsupported application version: ApplVerID(1128) is ${quote(applVerId)}; use 2 (FIX.4.0) to 9 (FIX.5.0SP2).`;
      return { reason: RejectReason.UnsupportedApplicationVersion, tag: Tag.ApplVerID, text };
    }
    if (version !== session.version) dictionary = dialectOverFixt(version);
  }
  return checkFields(message, dictionary, session.settings.validation) ?? checkPossDup(message);
}

export function checkFields(
  message: FixMessage,
  dictionary: Dictionary,
  settings: ValidationSettings,
): Rejection | undefined {
  if (settings.useDictionary) return validate(message, dictionary, settings);
  structure(message, dictionary);
  for (const [name, tag] of HEADER_FIELDS)
    if (message.char(tag) === 0)
      return { reason: RejectReason.RequiredTagMissing, tag, text: `Required tag missing: ${name}(${tag}).` };
  if (!Number.isNaN(message.timestampMs(Tag.SendingTime))) return undefined;
  const text = 'Incorrect data format: SendingTime(52) must be YYYYMMDD-HH:MM:SS, with or without decimals.';
  return { reason: RejectReason.IncorrectDataFormat, tag: Tag.SendingTime, text };
}
