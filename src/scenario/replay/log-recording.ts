import { statSync } from 'node:fs';
import { NEW_VENUE } from '../../fix/log/logged-step';
import { progressReporter } from '../../fix/log/progress-reporter';
import { type Log, type LogMessage, noMessageError, readLog } from '../../fix/log/read-log';
import { FixMessage } from '../../fix/message';
import { LogClock } from './log-clock';
import { type LoggedSession, LogSessions } from './log-sessions';
import { Lookahead } from './lookahead';
import { mergeByTime, partsOf } from './merge-by-time';
import { isAnswer, usualSender } from './message-roles';
import type { Happening, RecordedParty, Recording, RecordingOptions } from './recording';
import { SessionReader } from './session-reader';
import { VenueOrder } from './venue-order';

/** Reads the log once, for who is in it and what time it is. It is read again each time that it is played. */
export async function logRecording(
  path: string,
  name: string,
  options: RecordingOptions,
): Promise<Recording> {
  const open = (doing: string): Log => {
    const { progress } = options;
    return readLog(path, {
      name,
      onProgress: progress && progressReporter((line) => progress(`${doing}: ${line}`)),
    });
  };
  const sessions = new LogSessions(name);
  const clock = new LogClock();
  const log = open('surveying');
  const view = new FixMessage();
  let hasAnswers = false;
  for await (const batch of log.batches())
    for (const entry of batch) {
      view.parse(entry.bytes);
      sessions.see(entry, view);
      clock.see(view);
      hasAnswers ||= isAnswer(view) && usualSender(view.msgType) !== 'client';
      for (const { marketMs } of entry.steps) clock.seeMarketTime(marketMs);
    }
  if (log.tally.messages === 0) throw noMessageError(log);
  sessions.decide(options.venue);

  const { all } = sessions;
  const isPresent = (compId: string): boolean => all.some((session) => session.compId === compId);
  const parties = new Map<string, RecordedParty>();
  for (const { party, compId, version, traits, beginsMidSession } of all)
    parties.set(party, {
      compId,
      version,
      traits: traits.traits((other) => other !== compId && isPresent(other)),
      beginsMidSession,
    });
  const parts = partsOf(all);
  return {
    name,
    sizeBytes: statSync(path).size,
    startMs: clock.startMs,
    parties,
    hasAnswers,
    warnings: log.report(),
    keeps: () => true,
    placeOf: (line) => `${name}:${line}`,
    happenings() {
      const read = parts.map((part) => happeningsOf(open('playing'), sessions, new Set(part), clock));
      return read.length === 1 ? read[0] : mergeByTime(read);
    },
  };
}

async function* happeningsOf(
  log: Log,
  sessions: LogSessions,
  wanted: ReadonlySet<LoggedSession>,
  clock: LogClock,
): AsyncGenerator<Happening[]> {
  const lookahead = new Lookahead(clock);
  const order = new VenueOrder();
  const readers = new Map<LoggedSession, SessionReader>();
  const read = (entry: LogMessage): void => {
    const message = FixMessage.from(entry.bytes);
    const session = sessions.find(entry, message);
    if (!session || !wanted.has(session)) return;
    for (const { step, marketMs } of entry.steps) {
      const isNewVenue = NEW_VENUE in step;
      if (isNewVenue) {
        for (const reader of readers.values()) reader.end(entry);
        readers.clear();
      }
      lookahead.add({ kind: 'step', line: entry.line, marketMs, step: isNewVenue ? { reset: true } : step });
    }
    let reader = readers.get(session);
    if (!reader) readers.set(session, (reader = new SessionReader(session.party, lookahead, clock)));
    if (session.isFromVenue(entry, message)) reader.readAnswer(entry, message);
    else reader.readRequest(entry, message);
  };
  for await (const batch of log.batches()) {
    batch.forEach(read);
    yield order.arrange(lookahead.take(false), false);
  }
  yield order.arrange(lookahead.take(true), true);
}
