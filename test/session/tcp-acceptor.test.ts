import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect as connectTls } from 'node:tls';
import type { TlsSettings } from '../../src/session/session-settings';
import { listenFix, type FixAcceptor } from '../../src/session/tcp-acceptor';
import { UserError } from '../../src/user-error';
import { settingsFrom } from '../../src/venue/config/settings-from';
import { load } from '../config/files';
import { Rig } from './rig';

const host = '127.0.0.1';
const acceptors: FixAcceptor[] = [];
afterEach(() => Promise.all(acceptors.splice(0).map((acceptor) => acceptor.close())));

async function serve(tls: TlsSettings | null = null, port = 0) {
  const rig = new Rig();
  const settle = () => {
    rig.layer.flush();
    if (rig.layer.nextDueMs() <= rig.nowMs) setImmediate(() => (rig.layer.tick(), settle()));
  };
  let onProblem: (text: string) => void;
  const problem = new Promise<string>((resolve) => (onProblem = resolve));
  const acceptor = await listenFix(
    { host, port, configuredPort: null, tls },
    (transport) => {
      const connection = rig.layer.accept(transport);
      return {
        receive: (bytes) => (connection.receive(bytes), settle()),
        closed: () => (connection.closed(), settle()),
        drained: () => (connection.drained(), settle()),
      };
    },
    (text) => onProblem(text),
  );
  acceptors.push(acceptor);
  const encoder = new Rig().connect();
  return {
    rig,
    acceptor,
    port: acceptor.port,
    problem,
    encode: (fragment: string) => encoder.encode(fragment),
  };
}

async function readAll(socket: Socket) {
  let text = '';
  for await (const bytes of socket) text += bytes;
  return text.replaceAll('\x01', '|');
}

const LOGON = '35=A|98=0|108=30';
const VISIT = /\|35=A\|.*\|35=5\|/;

test('a long resend crosses a real socket whole, and before the answer to a later message', async () => {
  const { rig, port, encode } = await serve();
  rig.news(...Array.from({ length: 20_000 }, () => 'x'.repeat(500)));
  const socket = connect(port, host);
  socket.write(Buffer.concat([LOGON, '35=2|7=1|16=0', '35=1|112=done'].map(encode)));
  let text = '';
  for await (const bytes of socket) if ((text += bytes) && `${bytes}`.includes('112=done')) break;
  expect(text.split('\x0135=B\x01')).toHaveLength(20_001);
});

test('close hangs up on clients, tells the application, and frees the port', async () => {
  const { rig, acceptor, port, encode } = await serve();
  const socket = connect({ port, host, allowHalfOpen: true });
  socket.write(encode(LOGON));
  await once(socket, 'data');
  await Promise.all([acceptor.close(), once(socket, 'end')]);
  socket.destroy();
  expect(rig.logouts).toHaveLength(1);
  expect((await serve(null, port)).port).toBe(port);
});

test('a port in use is named, with the cure', async () => {
  const { port } = await serve();
  const error = await serve(null, port).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(new RegExp(`${port}.*in use.*--port`));
});

describe('TLS', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tls-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const [venue, broker] = ['venue', 'broker'].map((name) => {
    const command = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=${name} -addext subjectAltName=IP:${host} -keyout ${name}.key -out ${name}.pem`;
    execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'ignore' });
    const read = (suffix: string) => readFileSync(join(folder, name + suffix), 'utf8');
    return { cert: read('.pem'), key: read('.key') };
  });
  const plain = { identity: venue, passphrase: null, ca: null, requireClientCertificate: false };
  const mutual = { ...plain, ca: broker.cert, requireClientCertificate: true };

  test.each([
    ['without a client certificate', plain, {}],
    ['with one', mutual, broker],
  ])('a client logs on and out %s', async (_, tls, credentials) => {
    const { port, encode } = await serve(tls);
    const socket = connectTls({ port, host, ca: venue.cert, ...credentials });
    socket.write(Buffer.concat([LOGON, '35=5'].map(encode)));
    expect(await readAll(socket)).toMatch(VISIT);
  });

  test.each([
    [/no client certificate/, {}],
    [/not trusted/, venue],
  ])('a client is refused: %s', async (why, credentials) => {
    const { rig, port, problem, encode } = await serve(mutual);
    const socket = connectTls({ port, host, ca: venue.cert, ...credentials });
    socket.write(encode(LOGON));
    expect(await readAll(socket).catch(() => '')).toBe('');
    expect([await problem, rig.events]).toEqual([expect.stringMatching(why), []]);
  });

  describe('from a key store', () => {
    for (const command of [
      'pkcs12 -export -in venue.pem -inkey venue.key -passout pass:sesame -out venue.pfx',
      'x509 -in broker.pem -outform der -out broker.cer',
    ])
      execFileSync('openssl', command.split(' '), { cwd: folder, stdio: 'ignore' });
    const [pfx, cer] = [join(folder, 'venue.pfx'), join(folder, 'broker.cer')];
    const cfg = (...keys: string[]) =>
      load({ 'a.cfg': ['[SESSION]', 'SenderCompID=VENUE', 'TargetCompID=BROKER', ...keys].join('\n') });
    const dotNet = [`SSLCertificate=${pfx}`, 'SSLCertificatePassword=sesame', `SSLCACertificate=${cer}`];
    const java = ['SocketUseSSL=Y', `SocketKeyStore=${pfx}`, 'SocketKeyStorePassword=sesame'];
    const own = (tls) => settingsFrom({ listen: { tls } });

    test.each([
      ['in our own keys', () => own({ cert: pfx, passphrase: 'sesame' }), false],
      ['as QuickFIX/n names it', () => cfg(...dotNet), true],
      ['as /n names it, without validation', () => cfg(...dotNet, 'SSLValidateCertificates=N'), false],
      ['as QuickFIX/J names it', () => cfg(...java), false],
    ])('%s', async (_, settings, isMutual) => {
      const { listeners, warnings } = settings();
      expect([listeners[0].tls!.requireClientCertificate, warnings]).toEqual([isMutual, []]);
      const { port, encode } = await serve(listeners[0].tls);
      const socket = connectTls({ port, host, ca: venue.cert, ...(isMutual && broker) });
      socket.write(Buffer.concat([LOGON, '35=5'].map(encode)));
      expect(await readAll(socket)).toMatch(VISIT);
    });

    test('a wrong password, a missing key and a trust store are named', async () => {
      await expect(serve(own({ cert: pfx, passphrase: 'x' }).listeners[0].tls)).rejects.toThrow(
        /Check its password/,
      );
      expect(() => own({ cert: cer })).toThrow(/without its private key/);
      expect(cfg(...java, 'NeedClientAuth=Y').warnings.at(-1)).toMatch(/without TLS.*trust store/);
    });
  });

  test('plain FIX on the TLS port is named', async () => {
    const { port, problem, encode } = await serve(plain);
    const socket = connect(port, host).on('error', () => {});
    socket.end(encode(LOGON)).resume();
    expect(await problem).toMatch(/plain bytes, and this port speaks TLS/);
  });

  test('a key that does not fit the certificate is a clear error', async () => {
    await expect(serve({ ...plain, identity: { ...venue, key: broker.key } })).rejects.toThrow(
      /belong together/,
    );
  });
});
