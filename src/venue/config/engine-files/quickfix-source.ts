import { dirname } from 'node:path';
import { UserError } from '../../../user-error';
import type { FileSource } from '../config-source';
import { choice, flag } from '../value-schemas';
import { cfgSections } from './cfg-sections';
import { EngineDictionaries } from './engine-dictionary';
import { beginStringWarnings } from './engine-identity';
import {
  clientOnlyWarnings,
  EngineSettings,
  ignoredEntries,
  ignoredWarning,
  isLoopback,
  type Entry,
} from './engine-settings';
import { quickFixSession } from './quickfix-session';
import { quickFixTls } from './quickfix-tls';
import { withoutRepeats, type ReadSession } from './repeated-sessions';

/** The keys whose misspelling would matter most. */
const COMMON_KEYS =
  `BeginString ConnectionType SenderCompID TargetCompID SenderSubID TargetSubID DefaultApplVerID
  SocketAcceptPort SocketConnectPort ResetOnLogon ResetOnLogout ResetOnDisconnect StartTime EndTime StartDay EndDay
  Weekdays TimeZone NonStopSession CheckLatency MaxLatency TimestampPrecision PersistMessages DataDictionary
  UseDataDictionary ValidateUserDefinedFields AllowUnknownMsgFields Application Username Password`.split(
    /\s+/,
  );

const CLIENT_KEY =
  /^(HeartBtInt|Reconnect|SocketConnect(Host|Port\d|Source)|Logo(n|ut)(Timeout|Tag)|Username|Password|UseDataDic|(App|Transport)?DataDictionary|Validate|Persist|CheckCompID|Refresh|SendReset|SessionQualifier|File|ScreenLog|Proxy|SSL|Socket(Key|Trust|Cert|Private|CA)|ClientCert|Certificat)/i;

const connectionType = choice(['acceptor', 'initiator']);

function readSession(
  settings: EngineSettings,
  isDynamic: boolean,
  folder: string,
  dictionaries: EngineDictionaries,
): ReadSession {
  const connects = settings.peek('SocketConnectPort') && !settings.peek('SocketAcceptPort');
  const isInitiator =
    (settings.read(connectionType, 'ConnectionType') ?? (connects ? 'initiator' : 'acceptor')) ===
    'initiator';
  const isTemplate = (settings.read(flag, 'AcceptorTemplate') ?? false) || isDynamic;
  if (isInitiator && isLoopback(settings.peek('SocketConnectHost')?.value))
    settings.take('SocketConnectHost');
  const config = quickFixSession(settings, { isInitiator, isTemplate }, dictionaries);
  const { tls, advice } = quickFixTls(settings, isInitiator, folder);
  return {
    config: { ...config, ...(isDynamic && { compId: '*' }), ...(tls && { tls }) },
    settings,
    isInitiator,
    tlsAdvice: advice,
  };
}

/** The settings file of QuickFIX (C++, and so node-quickfix), QuickFIX/J, QuickFIX/n or QuickFIX/Go. */
export function quickFixSource(text: string, file: string): FileSource {
  const { defaults, sessions: sections, warnings } = cfgSections(text, file);
  const folder = dirname(file);
  const dictionaries = new EngineDictionaries([folder]);
  const shared = new EngineSettings(defaults.place, defaults.entries);
  const listed = sections.map(({ place, entries }) =>
    readSession(new EngineSettings(place, entries, defaults.entries), false, folder, dictionaries),
  );
  if (shared.read(flag, 'DynamicSessions')) listed.push(readSession(shared, true, folder, dictionaries));
  if (listed.length === 0)
    throw new UserError(
      `${file}:1: this QuickFIX file has no [SESSION]. Add one with BeginString, SenderCompID and TargetCompID.`,
    );

  const sessions = withoutRepeats(listed, warnings);
  const acceptor = sessions.find(({ isInitiator }) => !isInitiator);
  const host = acceptor?.settings.text('SocketAcceptHost', 'SocketAcceptAddress');
  const ignored = ignoredEntries([defaults, ...sections].flatMap(({ entries }) => [...entries.values()]));
  const isClientOnly = ({ key }: Entry): boolean => !acceptor && CLIENT_KEY.test(key);
  return {
    config: { sessions: sessions.map(({ config }) => config), ...(host && { listen: { host } }) },
    locate: ([key, index]) =>
      (key === 'sessions' ? sessions[Number(index)]?.settings.place : undefined) ??
      acceptor?.settings.peek('SocketAcceptHost', 'SocketAcceptAddress')?.place ??
      defaults.place,
    warnings: [
      ...warnings,
      ...new Set(sessions.flatMap(({ settings }) => beginStringWarnings(settings, 'DefaultApplVerID'))),
      ...dictionaries.warnings,
      ...ignored.filter((entry) => !isClientOnly(entry)).map((entry) => ignoredWarning(entry, COMMON_KEYS)),
      ...clientOnlyWarnings(file, ignored.filter(isClientOnly)),
    ],
    isForeign: true,
    tlsAdvice: sessions.find(({ tlsAdvice }) => tlsAdvice)?.tlsAdvice,
  };
}
