import type { FixMessage } from '../../fix/message';
import { MsgType } from '../../fix/msg-types';
import { Tag } from '../../fix/tags';
import type { LayerContext } from '../layer-context';
import type { Link } from '../link';
import { quote } from '../quote';
import { describeSchedule, periodAt } from '../schedule';
import type { Session } from '../session';
import type { SessionDirectory } from '../session-directory';
import { checkCredentials, checkLogonFields, checkNumbers, isReset } from './check-logon';
import { readClaim } from './claim';

export type Verdict =
  | {
      readonly kind: 'accept';
      readonly session: Session;
      readonly isReset: boolean;
      readonly periodEndMs: number;
    }
  | { readonly kind: 'busy'; readonly session: Session }
  /** With `isNumbered`, the session's own client is being refused, and will count our Logout. */
  | {
      readonly kind: 'refuse';
      readonly text: string;
      readonly session?: Session;
      readonly isNumbered?: boolean;
    };

/** A Logon that is at fault changes nothing: no session is made, and no number is reset. */
export function judgeLogon(
  logon: FixMessage,
  link: Link,
  directory: SessionDirectory,
  context: LayerContext,
): Verdict {
  if (logon.msgType !== MsgType.Logon)
    return {
      kind: 'refuse',
      text: `The first message has MsgType(35)=${quote(logon.msgType)}; it must be a Logon (35=A).`,
    };
  const claim = readClaim(logon);
  if (typeof claim === 'string') return { kind: 'refuse', text: claim };
  const settings = directory.settingsFor(claim, logon, link.transport.port);
  if (typeof settings === 'string') return { kind: 'refuse', text: settings };
  const session = directory.find(claim, settings);
  const stranger = checkCredentials(logon, settings, claim.version);
  if (stranger !== undefined) return { kind: 'refuse', text: stranger, session };
  if (session?.isConnected) return { kind: 'busy', session };

  const beginString = logon.string(Tag.BeginString)!;
  session?.answerIn(beginString);
  const dictionary = context.dictionaries.of(settings.validation, claim.version, beginString);
  const nowMs = context.now();
  const { schedule } = settings;
  const period = schedule === null ? null : periodAt(schedule, nowMs);
  const resets = isReset(logon, settings, session?.store ?? null, period);
  const numbers = session === undefined || resets ? { nextIn: 1, nextOut: 1 } : session.store;
  const text =
    (schedule !== null && period === null
      ? `The session is closed: it runs ${describeSchedule(schedule, nowMs)}. Log on then, or change its schedule.`
      : undefined) ??
    checkLogonFields(logon, dictionary, settings, nowMs) ??
    checkNumbers(logon, numbers.nextIn, numbers.nextOut) ??
    (session === undefined ? directory.checkRoom() : undefined);
  if (text !== undefined) return { kind: 'refuse', text, session, isNumbered: numbers.nextIn > 1 };

  const admitted = session ?? directory.create(claim, settings);
  admitted.answerIn(beginString);
  const excuse = admitted.faults?.refusesLogon(logon, nowMs);
  if (excuse === undefined)
    return { kind: 'accept', session: admitted, isReset: resets, periodEndMs: period?.endMs ?? Infinity };
  // The client is to come back as it is, so both sides must count this Logout alike.
  const isNumbered = !isReset(logon, settings, admitted.store, period);
  return { kind: 'refuse', text: excuse, session: admitted, isNumbered };
}
