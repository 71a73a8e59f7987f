import type { Dictionary } from '../../fix/dictionary';
import type { FixMessage } from '../../fix/message';
import { toWire } from '../../fix/printable';
import { Tag } from '../../fix/tags';
import { isAtLeast, type FixVersion } from '../../fix/versions';
import { checkClock, checkFields, isSet } from '../conversation/check-message';
import { explainSeqNum } from '../conversation/sequence-message';
import { quote } from '../quote';
import type { Period } from '../schedule';
import type { SessionSettings } from '../session-settings';
import type { SessionStore } from '../session-store';

// Each check returns its refusal, if it has one.

export function checkCredentials(
  logon: FixMessage,
  settings: SessionSettings,
  version: FixVersion,
): string | undefined {
  const hasFields = isAtLeast(version, 'FIX.4.3');
  const username = logon.string(Tag.Username);
  if (
    settings.username !== null &&
    (hasFields || username !== undefined) &&
    !isSecret(username, settings.username)
  )
    return `Username(553) is ${username ? 'wrong' : 'missing'}. Send the one in the venue's settings for this session.`;
  if (settings.password === null) return undefined;
  const password = logon.string(Tag.Password) ?? logon.string(Tag.RawData);
  if (isSecret(password, settings.password)) return undefined;
  const field = hasFields ? 'Password(554)' : 'RawData(96), after RawDataLength(95)';
  return `The password is ${password ? 'wrong' : 'missing'}. Send the one in the venue's settings for this session, in ${field}.`;
}

/** A client may send the secret in Latin-1 or in UTF-8. */
function isSecret(given: string | undefined, secret: string): boolean {
  return given !== undefined && (isSame(given, secret) || isSame(given, toWire(secret)));
}

/** Takes a time that depends on the length of what was given, and not on how much of it is right. */
function isSame(given: string, secret: string): boolean {
  let difference = given.length ^ secret.length;
  for (let at = 0; at < given.length; at++)
    difference |= given.charCodeAt(at) ^ secret.charCodeAt(at % secret.length);
  return difference === 0;
}

export function checkLogonFields(
  logon: FixMessage,
  dictionary: Dictionary,
  settings: SessionSettings,
  nowMs: number,
): string | undefined {
  if (!((logon.int(Tag.MsgSeqNum) ?? NaN) >= 1)) return explainSeqNum(logon);
  const heartBtInt = logon.int(Tag.HeartBtInt) ?? NaN;
  if (!(heartBtInt >= 0))
    return `HeartBtInt(108) is ${quote(logon.string(Tag.HeartBtInt))}; it must be a whole number of seconds and not negative, such as 30.`;
  if (logon.has(Tag.EncryptMethod) && logon.int(Tag.EncryptMethod) !== 0)
    return `EncryptMethod(98) is ${quote(logon.string(Tag.EncryptMethod))}; send 0, and use TLS for encryption.`;
  const problem = checkFields(logon, dictionary, settings.validation);
  if (problem !== undefined) return `The Logon is invalid: ${quote(problem.text, 500)}`;
  return checkClock(logon, settings.maxLatencyMs, nowMs);
}

/** Whether this Logon starts both numbers again. The store is null for a session that does not exist yet. */
export function isReset(
  logon: FixMessage,
  settings: SessionSettings,
  store: SessionStore | null,
  period: Period | null,
): boolean {
  if (store === null || settings.resetOnLogon || isSet(logon, Tag.ResetSeqNumFlag)) return true;
  if (period !== null && store.resetMs < period.startMs) return true;
  // The reset was made at the last hang-up. Reports stored since then must not push our Logon past number 1.
  return (settings.resetOnLogout || settings.resetOnDisconnect) && store.nextIn === 1;
}

export function checkNumbers(logon: FixMessage, nextIn: number, nextOut: number): string | undefined {
  const seqNum = logon.int(Tag.MsgSeqNum)!;
  if (seqNum < nextIn)
    return `MsgSeqNum too low, expecting ${nextIn} but received ${seqNum}. Continue from ${nextIn}, or start again with ResetSeqNumFlag(141)=Y (ResetOnLogon=Y in QuickFIX).`;
  const expected = logon.int(Tag.NextExpectedMsgSeqNum);
  if (expected !== undefined && !(expected >= 1 && expected <= nextOut))
    return `NextExpectedMsgSeqNum(789) is ${quote(logon.string(Tag.NextExpectedMsgSeqNum))}, but the venue's next message is number ${nextOut}. Expect that one, or start again with ResetSeqNumFlag(141)=Y.`;
  return undefined;
}
