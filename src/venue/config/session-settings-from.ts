import { DEFAULT_PARTY_SETTINGS, type PartySettings } from '../../gateway/party';
import {
  DEFAULT_SESSION_SETTINGS,
  type Schedule,
  type ValidationSettings,
} from '../../session/session-settings';
import { findFile } from './find-file';
import type { Findings } from './findings';
import type { SessionKeys } from './session-schema';
import type { ConfiguredSession } from './venue-settings';
import { listed, shown, suggestion, visible, type KeyPath } from './wording';

const DEFAULTS = DEFAULT_SESSION_SETTINGS;

function scheduleFrom({ schedule }: SessionKeys, path: KeyPath, findings: Findings): Schedule | null {
  if (!schedule) return null;
  const { start, end, startDay = null, endDay = null, weekdays = null, timeZone = 'UTC' } = schedule;
  if ((startDay === null) !== (endDay === null))
    findings.refuse(path, 'a weekly period needs both startDay and endDay. Give both, or neither.');
  else if (startDay !== null && weekdays)
    findings.refuse(
      path,
      'weekdays is for daily periods, and startDay and endDay for a weekly one. Keep one kind.',
    );
  else if (weekdays?.length === 0)
    findings.refuse([...path, 'weekdays'], 'name at least one day, or leave the key out.');
  return { startSecond: start, endSecond: end, startDay, endDay, weekdays, timeZone };
}

function validationFrom(
  { validation = {} }: SessionKeys,
  path: KeyPath,
  folder: string,
  findings: Findings,
): ValidationSettings {
  const dictionaryPath = (key: 'dictionary' | 'transportDictionary'): string | null => {
    const written = validation[key];
    if (written === undefined) return null;
    const found = findFile(written, folder);
    if (!found)
      findings.warn(
        [...path, key],
        `there is no file ${visible(written, 300)}, so the venue uses its own dictionary.`,
      );
    return found ?? null;
  };
  const defaults = DEFAULTS.validation;
  return {
    useDictionary: validation.useDictionary ?? defaults.useDictionary,
    fieldsOutOfOrder: validation.fieldsOutOfOrder ?? defaults.fieldsOutOfOrder,
    fieldsHaveValues: validation.fieldsHaveValues ?? defaults.fieldsHaveValues,
    userDefinedFields: validation.userDefinedFields ?? defaults.userDefinedFields,
    unorderedGroupFields: validation.unorderedGroupFields ?? defaults.unorderedGroupFields,
    allowUnknownFields: validation.allowUnknownFields ?? defaults.allowUnknownFields,
    dictionaryPath: dictionaryPath('dictionary'),
    transportDictionaryPath: dictionaryPath('transportDictionary'),
  };
}

function partyFrom(keys: SessionKeys): PartySettings {
  return {
    ...DEFAULT_PARTY_SETTINGS,
    origin: keys.origin ?? DEFAULT_PARTY_SETTINGS.origin,
    firm: keys.firm ?? null,
    cancelOnDisconnect: keys.cancelOnDisconnect ?? false,
    notices: keys.notices ?? null,
    dropCopy: keys.dropCopy ?? null,
  };
}

function sessionFrom(
  keys: SessionKeys,
  path: KeyPath,
  venueCompId: string,
  folder: string,
  findings: Findings,
): ConfiguredSession {
  const { maxLatency = true } = keys;
  return {
    ...DEFAULTS,
    compId: keys.compId,
    venueCompId: keys.venueCompId ?? venueCompId,
    version: keys.version ?? null,
    subId: keys.subId ?? null,
    locationId: keys.locationId ?? null,
    venueSubId: keys.venueSubId ?? null,
    venueLocationId: keys.venueLocationId ?? null,
    checkSubIds: keys.checkSubIds ?? DEFAULTS.checkSubIds,
    username: keys.username ?? null,
    password: keys.password ?? null,
    port: keys.port ?? null,
    application: keys.application ?? DEFAULTS.application,
    resetOnLogon: keys.resetOnLogon ?? DEFAULTS.resetOnLogon,
    resetOnLogout: keys.resetOnLogout ?? DEFAULTS.resetOnLogout,
    resetOnDisconnect: keys.resetOnDisconnect ?? DEFAULTS.resetOnDisconnect,
    persistMessages: keys.persistMessages ?? DEFAULTS.persistMessages,
    checkCompId: keys.checkCompId ?? DEFAULTS.checkCompId,
    maxLatencyMs: maxLatency === true ? DEFAULTS.maxLatencyMs : maxLatency === false ? null : maxLatency,
    timestampDecimals: keys.timestampDecimals ?? null,
    logoutTimeoutMs: keys.logoutTimeout ?? DEFAULTS.logoutTimeoutMs,
    schedule: scheduleFrom(keys, [...path, 'schedule'], findings),
    validation: validationFrom(keys, [...path, 'validation'], folder, findings),
    party: partyFrom(keys),
  };
}

const IDENTITY_KEYS = [
  'compId',
  'venueCompId',
  'version',
  'subId',
  'locationId',
  'venueSubId',
  'venueLocationId',
] as const;

export function identityOf(session: { readonly [Key in (typeof IDENTITY_KEYS)[number]]?: unknown }): string {
  return JSON.stringify(IDENTITY_KEYS.map((key) => session[key]));
}

function checkDistinct(sessions: readonly ConfiguredSession[], findings: Findings): void {
  const identities = new Set<string>();
  sessions.forEach((session, index) => {
    const identity = identityOf(session);
    if (identities.has(identity))
      findings.refuse(
        ['sessions', index],
        `the session ${shown(session.compId)} is given twice. Remove one, or change its CompID or version.`,
      );
    identities.add(identity);
  });
}

function checkDropCopies(sessions: readonly ConfiguredSession[], findings: Findings): void {
  const traders = new Set(sessions.filter(({ party }) => !party.dropCopy).map(({ compId }) => compId));
  sessions.forEach(({ party }, index) => {
    const path = ['sessions', index, 'dropCopy'];
    if (party.dropCopy?.length === 0)
      findings.refuse(path, 'name the sessions to copy, or "*" for all, or leave the key out.');
    party.dropCopy?.forEach((compId, position) => {
      if (compId === '*' || traders.has(compId) || traders.has('*')) return;
      const cure =
        suggestion(compId, traders) ||
        (traders.size > 0 ? ` Name ${listed([...traders])}.` : ' Add it to sessions.');
      findings.refuse([...path, position], `${shown(compId)} is not a session that trades.${cure}`);
    });
  });
}

const WIRE_KEYS = [
  'compId',
  'venueCompId',
  'subId',
  'locationId',
  'venueSubId',
  'venueLocationId',
  'username',
  'password',
] as const;

/** Such characters may be a slip, or a wrong guess at the file's encoding, and they would only show as a refused Logon. */
function warnIfNotAscii(value: string | undefined, path: KeyPath, findings: Findings): void {
  if (value === undefined || !/[\x80-\xff]/.test(value)) return;
  const typed = path.at(-1) === 'password' ? 'the password' : shown(Buffer.from(value, 'latin1').toString());
  findings.warn(path, `${typed} has characters beyond ASCII, so a client must send exactly these, in UTF-8.`);
}

/** With none listed, one session that any client fits. */
export function sessionSettingsFrom(
  listedKeys: readonly SessionKeys[],
  compId: { readonly given: string | undefined; readonly fallback: string },
  folder: string,
  findings: Findings,
): ConfiguredSession[] {
  warnIfNotAscii(compId.given, ['compId'], findings);
  listedKeys.forEach((keys, index) => {
    for (const key of WIRE_KEYS) warnIfNotAscii(keys[key], ['sessions', index, key], findings);
  });
  if (listedKeys.length === 0)
    return [{ ...DEFAULTS, venueCompId: compId.given ?? '*', party: DEFAULT_PARTY_SETTINGS }];
  const venueCompId = compId.given ?? compId.fallback;
  const sessions = listedKeys.map((keys, index) =>
    sessionFrom(keys, ['sessions', index], venueCompId, folder, findings),
  );
  checkDistinct(sessions, findings);
  checkDropCopies(sessions, findings);
  return sessions;
}
