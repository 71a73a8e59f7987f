import { findFile } from '../find-file';
import { readTlsFile } from '../tls-from';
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

/** The PKCS#12 key store of /n or /J. Undefined if the venue cannot do with it all that the settings ask. */
function keyStoreTls(settings: EngineSettings, folder: string): TlsConfig | undefined {
  const found = (...keys: string[]): string | undefined => {
    const entry = settings.peek(...keys);
    return entry && findFile(String(entry.value), folder);
  };
  const cert = found('SSLCertificate', 'SocketKeyStore');
  if (!cert || !readTlsFile(cert)) return undefined;
  const ca = found('SSLCACertificate');
  // /n asks for a client's certificate unless told not to, and /J only when told to.
  const asks =
    settings.read(flag, 'SSLRequireClientCertificate', 'NeedClientAuth') ??
    settings.peek('SSLCACertificate') !== undefined;
  const requireClientCertificate = asks && settings.read(flag, 'SSLValidateCertificates') !== false;
  if (requireClientCertificate && !ca) return undefined;
  settings.take('SSLCertificate', 'SocketKeyStore');
  if (ca) settings.take('SSLCACertificate');
  const passphrase = settings.text('SSLCertificatePassword', 'SocketKeyStorePassword');
  return withoutGaps({ cert, passphrase, ca, requireClientCertificate });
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
  if (!cert) {
    const tls = keyStoreTls(settings, folder);
    if (tls) return { tls };
    return {
      advice: `${settings.place}: the venue listens without TLS, for want of a PEM or PKCS#12 file: it reads no JKS, trust store or Windows store. ${ADD_TLS}`,
    };
  }
  const tls = {
    cert,
    // C++ looks for the key in the certificate's file when no other is named.
    key: file(PRIVATE_KEY_KEYS) ?? cert,
    ca: file(AUTHORITY_KEYS),
    requireClientCertificate: requiresClientCertificate(settings, isSwitchedOn),
  };
  return { tls: withoutGaps(tls) };
}
