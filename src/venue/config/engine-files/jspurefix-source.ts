import { dirname, resolve } from 'node:path';
import { UserError } from '../../../user-error';
import type { FileSource } from '../config-source';
import { findFile } from '../find-file';
import { portNumber } from '../schema-parts';
import { choice, flag, listOf, name } from '../value-schemas';
import type { TlsConfig } from '../venue-config';
import type { YamlDocument } from '../yaml-document';
import { EngineDictionaries } from './engine-dictionary';
import { beginStringWarnings, engineIdentity } from './engine-identity';
import {
  clientOnlyWarnings,
  clientTlsAdvice,
  EngineSettings,
  ignoredEntries,
  ignoredWarning,
  isLoopback,
  valueOf,
  withoutGaps,
  type Entry,
} from './engine-settings';

const COMMON_KEYS = [
  'BeginString',
  'SenderCompId',
  'TargetCompID',
  'SenderSubID',
  'TargetSubID',
  'ResetSeqNumFlag',
];
const CLIENT_KEY =
  /^(application\.|store\.|Logon\.|Name$|Username$|Password$|HeartBtInt$|BodyLengthChars$|Last)/i;
const DEEPEST_KEY = 4;

const isKeyed = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function isJspurefixSession(value: unknown): boolean {
  if (!isKeyed(value) || 'sessions' in value || 'classes' in value) return false;
  const hasKey = (pattern: RegExp): boolean => Object.keys(value).some((key) => pattern.test(key));
  return (
    isKeyed((value as { application?: unknown }).application) ||
    (hasKey(/^SenderCompId$/i) && hasKey(/^TargetCompID$/i))
  );
}

/** Every setting under its dotted name, such as `application.tcp.port`. */
function entriesOf(document: YamlDocument, value: unknown, path: string[]): Entry[] {
  if (isKeyed(value) && path.length < DEEPEST_KEY)
    return Object.entries(value).flatMap(([key, child]) => entriesOf(document, child, [...path, key]));
  return [
    {
      key: path.join('.'),
      value,
      // Finding a line takes a search, which few keys need.
      get place(): string {
        return document.locate(path);
      },
      isUsed: false,
    },
  ];
}

/** jspurefix starts its paths from the root of a package, which is some folder above the file. */
function foldersAbove(file: string): string[] {
  const folders = [dirname(resolve(file))];
  while (dirname(folders[folders.length - 1]) !== folders.at(-1))
    folders.push(dirname(folders[folders.length - 1]));
  return folders;
}

function serverTls(settings: EngineSettings, folders: string[]): TlsConfig | undefined {
  const anchored = (path: string): string => findFile(path, ...folders) ?? path;
  const key = settings.text('application.tcp.tls.key');
  if (key === undefined) return undefined;
  const authorities = settings.take('application.tcp.tls.ca');
  const asks = settings.read(flag, 'application.tcp.tls.requestCert') ?? false;
  const insists = settings.read(flag, 'application.tcp.tls.rejectUnauthorized') ?? true;
  return withoutGaps({
    cert: anchored(settings.text('application.tcp.tls.cert') ?? key),
    key: anchored(key),
    ca: authorities && valueOf(authorities, listOf(name)).map(anchored),
    requireClientCertificate: asks && insists,
  });
}

/** A jspurefix session description. Its Username and Password are what that end sends, so neither is asked of clients. */
export function jspurefixSource(document: YamlDocument, file: string): FileSource {
  const entries = entriesOf(document, document.value, []);
  const place = document.locate([]);
  const settings = new EngineSettings(
    place,
    new Map(entries.map((entry) => [entry.key.toLowerCase(), entry])),
  );
  const protocol = settings.take('application.protocol');
  if (protocol && String(protocol.value).trim().toLowerCase() !== 'ascii')
    throw new UserError(
      `${protocol.place}: the venue speaks tag=value FIX over TCP, not FIXML. Set protocol to "ascii".`,
    );
  const type = settings.read(choice(['acceptor', 'initiator']), 'application.type');
  if (!type)
    throw new UserError(
      `${place}: this jspurefix session has no application.type. Set it to "initiator" or "acceptor".`,
    );

  const isInitiator = type === 'initiator';
  const folders = foldersAbove(file);
  const dictionaries = new EngineDictionaries(folders);
  // Any other dictionary is the name of one that comes with jspurefix.
  const namesXml = /\.xml$/i.test(String(settings.peek('application.dictionary')?.value));
  const dictionary = namesXml
    ? dictionaries.find(settings, isInitiator, 'application.dictionary')
    : undefined;
  if (isLoopback(settings.peek('application.tcp.host')?.value)) settings.take('application.tcp.host');
  if (/^0(\.0+)?$/.test(String(settings.peek('EncryptMethod')?.value))) settings.take('EncryptMethod');
  const session = withoutGaps({
    ...engineIdentity(settings, isInitiator, false),
    // jspurefix sends its sub IDs, and never looks at the other end's.
    checkSubIds: false,
    port: settings.read(portNumber, 'application.tcp.port'),
    resetOnLogon: settings.read(flag, 'ResetSeqNumFlag'),
    tls: isInitiator ? undefined : serverTls(settings, folders),
    validation: dictionary === undefined ? undefined : { dictionary },
  });

  const ignored = ignoredEntries(entries);
  const isClientOnly = ({ key }: Entry): boolean => isInitiator && CLIENT_KEY.test(key);
  const clientTls = isInitiator
    ? entries.find(({ key }) => /^application\.tcp\.tls\./i.test(key))
    : undefined;
  return {
    config: { sessions: [session] },
    locate: (path) => document.locate(path.includes('tls') ? ['application', 'tcp', ...path.slice(2)] : []),
    warnings: [
      ...beginStringWarnings(settings, 'Logon.DefaultApplVerID'),
      ...dictionaries.warnings,
      ...ignored.filter((entry) => !isClientOnly(entry)).map((entry) => ignoredWarning(entry, COMMON_KEYS)),
      ...clientOnlyWarnings(file, ignored.filter(isClientOnly)),
    ],
    isForeign: true,
    tlsAdvice: clientTls && clientTlsAdvice(clientTls.place),
  };
}
