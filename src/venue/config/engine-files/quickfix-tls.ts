import { findFile } from '../find-file';
import { count, flag } from '../value-schemas';
import type { TlsConfig } from '../venue-config';
import { ADD_TLS, clientTlsAdvice, withoutGaps, type EngineSettings } from './engine-settings';

// Go, then C++.
const CERTIFICATE_KEYS = ['SocketCertificateFile', 'ServerCertificateFile'];
const PRIVATE_KEY_KEYS = ['SocketPrivateKeyFile', 'ServerCertificateKeyFile'];
const AUTHORITY_KEYS = ['SocketCAFile', 'CertificationAuthoritiesFile'];

function requiresClientCertificate(settings: EngineSettings, isSwitchedOn: boolean | undefined): boolean {
  const verifyLevel = settings.read(count, 'CertificateVerifyLevel');
  if (verifyLevel !== undefined) return verifyLevel > 0;
  // Go asks for a client's certificate unless SocketUseSSL=Y.
  const isGoDefault = !isSwitchedOn && settings.peek('SocketCAFile') !== undefined;
  return settings.read(flag, 'NeedClientAuth', 'SSLRequireClientCertificate') ?? isGoDefault;
}

/** The TLS that a session asks for, or advice when the venue cannot serve it from this file alone. */
export function quickFixTls(
  settings: EngineSettings,
  isInitiator: boolean,
  folder: string,
): { tls?: TlsConfig; advice?: string } {
  const isSwitchedOn = settings.read(flag, 'SocketUseSSL', 'SSLEnable');
  const hasPem = settings.peek(...CERTIFICATE_KEYS) !== undefined;
  const hasOtherFiles =
    settings.peek(
      'SSLCertificate',
      'SSLCACertificate',
      'ClientCertificateFile',
      'CertificationAuthoritiesFile',
    ) !== undefined;
  if (!hasPem && !(isSwitchedOn ?? hasOtherFiles)) return {};
  if (isInitiator) return { advice: clientTlsAdvice(settings.place) };

  const file = (keys: string[]): string | undefined => {
    const path = settings.text(...keys);
    return path && (findFile(path, folder) ?? path);
  };
  const cert = file(CERTIFICATE_KEYS);
  if (!cert)
    return {
      advice: `${settings.place}: the venue reads PEM files, not key stores, so it listens without TLS. ${ADD_TLS}`,
    };
  const tls = {
    cert,
    // C++ looks for the key in the certificate's file when no other is named.
    key: file(PRIVATE_KEY_KEYS) ?? cert,
    ca: file(AUTHORITY_KEYS),
    requireClientCertificate: requiresClientCertificate(settings, isSwitchedOn),
  };
  return { tls: withoutGaps(tls) };
}
