import { portNumber } from '../schema-parts';
import { application } from '../session-schema';
import { flag, scalar } from '../value-schemas';
import type { SessionConfig, ValidationConfig } from '../venue-config';
import type { EngineDictionaries } from './engine-dictionary';
import { engineIdentity, isOverFixt } from './engine-identity';
import { withoutGaps, type EngineSettings } from './engine-settings';
import { quickFixSchedule } from './quickfix-schedule';

const PRECISIONS = ['second', 'milli', 'micro', 'nano'];

function seconds(settings: EngineSettings, key: string): string | undefined {
  if (!settings.peek(key)) return undefined;
  // Go also takes a unit.
  const wholeSeconds = scalar<string>('a whole number of seconds', (text) =>
    /^\d{1,9}s?$/.test(text) ? `${parseInt(text, 10)}s` : undefined,
  );
  return settings.read(wholeSeconds, key);
}

/** C++ gives a number of digits, the others a word. FIX has only 0, 3, 6 and 9, so others are rounded up. */
function timestampDecimals(settings: EngineSettings): SessionConfig['timestampDecimals'] {
  const hasMilliseconds = settings.read(flag, 'MillisecondsInTimeStamp');
  if (!settings.peek('TimestampPrecision'))
    return hasMilliseconds === undefined ? undefined : hasMilliseconds ? 3 : 0;
  const precision = scalar<0 | 3 | 6 | 9>('0 to 9, SECONDS, MILLIS, MICROS or NANOS', (text) => {
    const step = /^\d$/.test(text)
      ? Math.ceil(Number(text) / 3)
      : PRECISIONS.findIndex((word) => text.toLowerCase().startsWith(word));
    return ([0, 3, 6, 9] as const)[step];
  });
  return settings.read(precision, 'TimestampPrecision');
}

/** Sessions of several versions often share one [DEFAULT], so each takes only the keys of its own kind. */
function dictionaryKeys(settings: EngineSettings, version: string | undefined): string[] {
  if (isOverFixt(settings)) return [`AppDataDictionary.${version}`, 'AppDataDictionary'];
  return version === undefined ? ['DataDictionary', 'AppDataDictionary'] : ['DataDictionary'];
}

function validation(
  settings: EngineSettings,
  version: string | undefined,
  isInitiator: boolean,
  dictionaries: EngineDictionaries,
): ValidationConfig {
  const dictionary = dictionaries.find(settings, isInitiator, ...dictionaryKeys(settings, version));
  const mayUseFixt = version === undefined || isOverFixt(settings);
  // These tell of the dialect that the two sides share.
  const shared = {
    userDefinedFields: settings.read(flag, 'ValidateUserDefinedFields', 'CheckUserDefinedFields'),
    allowUnknownFields: settings.read(flag, 'AllowUnknownMsgFields', 'AllowUnknownMessageFields'),
    dictionary,
    transportDictionary: mayUseFixt
      ? dictionaries.find(settings, isInitiator && !dictionary, 'TransportDataDictionary')
      : undefined,
  };
  if (isInitiator) return withoutGaps(shared);
  const switches = ['UseDataDictionary', 'ValidateIncomingMessage', 'RejectInvalidMessage'].map((key) =>
    settings.read(flag, key),
  );
  return withoutGaps({
    ...shared,
    useDictionary: switches.includes(false) ? false : undefined,
    fieldsOutOfOrder: settings.read(flag, 'ValidateFieldsOutOfOrder'),
    fieldsHaveValues: settings.read(flag, 'ValidateFieldsHaveValues'),
    unorderedGroupFields: settings.read(flag, 'ValidateUnorderedGroupFields'),
  });
}

function acceptorKeys(settings: EngineSettings): Partial<SessionConfig> {
  return {
    username: settings.text('Username'),
    password: settings.text('Password'),
    persistMessages: settings.read(flag, 'PersistMessages'),
    checkCompId: settings.read(flag, 'CheckCompID'),
    logoutTimeout: seconds(settings, 'LogoutTimeout'),
  };
}

/** One [SESSION]. From a client's, only what both ends must agree on is taken. */
export function quickFixSession(
  settings: EngineSettings,
  { isInitiator, isTemplate }: { isInitiator: boolean; isTemplate: boolean },
  dictionaries: EngineDictionaries,
): SessionConfig {
  const maxLatency = seconds(settings, 'MaxLatency');
  const identity = engineIdentity(settings, isInitiator, isTemplate);
  const decimals = timestampDecimals(settings);
  // QuickFIX keeps to whole seconds before FIX 4.2, whatever its settings say.
  const hasOnlySeconds = identity.version === 'FIX.4.0' || identity.version === 'FIX.4.1';
  return withoutGaps({
    ...identity,
    port: settings.read(portNumber, isInitiator ? 'SocketConnectPort' : 'SocketAcceptPort'),
    application: settings.read(application, 'Application'),
    resetOnLogon: settings.read(flag, 'ResetOnLogon'),
    resetOnLogout: settings.read(flag, 'ResetOnLogout'),
    resetOnDisconnect: settings.read(flag, 'ResetOnDisconnect'),
    maxLatency: settings.read(flag, 'CheckLatency') === false ? false : maxLatency,
    timestampDecimals: hasOnlySeconds ? undefined : decimals,
    schedule: quickFixSchedule(settings),
    validation: validation(settings, identity.version, isInitiator, dictionaries),
    ...(isInitiator ? {} : acceptorKeys(settings)),
  });
}
