import type { Server, Socket } from 'node:net';
import { createServer, type TLSSocket } from 'node:tls';
import { UserError } from '../user-error';
import { SESSION_LIMITS } from './limits';
import type { TlsSettings } from './session-settings';
import { remoteOf } from './tcp-acceptor';

export function createTlsServer(
  settings: TlsSettings,
  serve: (socket: Socket) => void,
  onProblem: (text: string) => void,
): Server {
  const admit = (socket: TLSSocket): void => {
    if (!settings.requireClientCertificate || socket.authorized) return serve(socket);
    onProblem(`Refused ${remoteOf(socket)}: ${explainCertificate(socket)}`);
    socket.destroy();
  };
  let server: Server;
  try {
    server = createServer(
      {
        ...settings.identity,
        passphrase: settings.passphrase ?? undefined,
        ca: settings.ca ?? undefined,
        requestCert: settings.requireClientCertificate,
        // Node would hang up without saying why, so `admit` judges the certificate.
        rejectUnauthorized: false,
        handshakeTimeout: SESSION_LIMITS.logonTimeoutMs,
        noDelay: true,
      },
      admit,
    );
  } catch (error) {
    const { message } = error as Error;
    if ('pfx' in settings.identity)
      throw new UserError(
        `The TLS key store cannot be opened (${message}). Check its password. One that is encrypted with RC2 must be converted: openssl pkcs12 -legacy -nodes -in server.pfx -out server.pem`,
      );
    throw new UserError(
      `The TLS certificate and key cannot be used (${message}). Both must be PEM and belong together, and an encrypted key needs its passphrase.`,
    );
  }
  server.on('tlsClientError', (error: NodeJS.ErrnoException, socket: TLSSocket) => {
    onProblem(`Refused ${remoteOf(socket)}: ${explainHandshake(error)}`);
    socket.destroy();
  });
  return server;
}

function explainCertificate(socket: TLSSocket): string {
  return socket.getPeerX509Certificate() === undefined
    ? 'it sent no client certificate, and this port requires one. Give the client a certificate signed by the configured CA.'
    : `its client certificate is not trusted (${String(socket.authorizationError)}). It must be in date and signed by the configured CA.`;
}

function explainHandshake({ code = '', message }: NodeJS.ErrnoException): string {
  if (/WRONG_VERSION_NUMBER|HTTP_REQUEST|UNKNOWN_PROTOCOL|PACKET_LENGTH_TOO_LONG/.test(code))
    return 'it sent plain bytes, and this port speaks TLS. Turn TLS on in the client.';
  if (/UNKNOWN_CA|BAD_CERTIFICATE|CERTIFICATE_UNKNOWN|ECONNRESET/.test(code))
    return "it broke off the TLS handshake. Check that the client trusts the venue's certificate.";
  if (code === 'ERR_TLS_HANDSHAKE_TIMEOUT')
    return `it did not finish the TLS handshake within ${SESSION_LIMITS.logonTimeoutMs / 1000} s.`;
  return `the TLS handshake failed (${code || message}). The venue speaks TLS 1.2 and 1.3.`;
}
