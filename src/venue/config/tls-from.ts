import type { TlsSettings } from '../../session/session-settings';
import { decodeText, readUpTo } from '../../text-file';
import { findFile, isPem } from './find-file';
import type { Findings } from './findings';
import type { TlsKeys } from './schema-parts';
import { visible, type KeyPath } from './wording';

const MAX_FILE_BYTES = 2 ** 20;
const DER_SEQUENCE = 0x30;
/** A PKCS#12 store opens with its version, the integer 3. A certificate opens with a second sequence. */
const PKCS12_VERSION = Buffer.from([0x02, 0x01, 0x03]);

type Material =
  { readonly pem: string; readonly pfx?: never } | { readonly pfx: Buffer; readonly pem?: never };

/** What a file holds, by its content. Undefined if it is unreadable, or of a kind such as Java's JKS. */
export function readTlsFile(file: string): Material | undefined {
  try {
    const bytes = readUpTo(file, MAX_FILE_BYTES);
    if (bytes === undefined) return undefined;
    if (bytes[0] !== DER_SEQUENCE || bytes[1] < 0x80) {
      const pem = decodeText(bytes);
      return isPem(pem) ? { pem } : undefined;
    }
    const content = bytes.subarray(2 + (bytes[1] & 0x7f));
    if (content.subarray(0, PKCS12_VERSION.length).equals(PKCS12_VERSION)) return { pfx: bytes };
    // Loaded here because few runs have a certificate in DER, and start-up time counts.
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const { X509Certificate } = require('node:crypto') as typeof import('node:crypto');
    return { pem: new X509Certificate(bytes).toString() };
  } catch {
    return undefined;
  }
}

export function tlsFrom(keys: TlsKeys, path: KeyPath, folder: string, findings: Findings): TlsSettings {
  const read = (written: string, ...at: KeyPath): Material | undefined => {
    if (isPem(written)) return { pem: written };
    const file = findFile(written, folder);
    const material = file === undefined ? undefined : readTlsFile(file);
    const mayBeStore = at[0] === 'cert';
    if (material?.pem || (material && mayBeStore)) return material;
    findings.refuse(
      [...path, ...at],
      file === undefined
        ? `there is no file ${visible(written, 200)}. A path starts from the configuration's folder.`
        : `${visible(file, 200)} is not a readable PEM file${mayBeStore ? ' or PKCS#12 key store' : ''}. Check its permissions, or convert it with openssl or keytool.`,
    );
    return undefined;
  };

  const authorities = (keys.ca ?? []).map((ca, index) => read(ca, 'ca', index)?.pem);
  if (keys.requireClientCertificate && authorities.length === 0)
    findings.refuse(
      [...path, 'requireClientCertificate'],
      "this needs ca, the authority that signs the clients' certificates.",
    );
  const { pem: cert = '', pfx } = read(keys.cert, 'cert') ?? {};
  const key = pfx || keys.key === undefined ? cert : (read(keys.key, 'key')?.pem ?? '');
  if (cert && keys.key === undefined && !cert.includes('PRIVATE KEY-----'))
    findings.refuse(
      [...path, 'cert'],
      'this certificate comes without its private key. Name that file in key.',
    );
  return {
    identity: pfx ? { pfx } : { cert, key },
    passphrase: keys.passphrase ?? null,
    ca: authorities.join('\n') || null,
    requireClientCertificate: keys.requireClientCertificate ?? false,
  };
}
