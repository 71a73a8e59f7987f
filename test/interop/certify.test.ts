import 'reflect-metadata';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  AsciiSession,
  EmptyLogFactory,
  type IJsFixConfig,
  type ISessionDescription,
  SessionLauncher,
} from 'jspurefix';
import type { FixVersion } from '../../src/fix/versions';
import { listenCli, scratchFolder } from '../support/cli';
import { QuickFixClient } from './clients/quickfix-client';

async function certifySession(connect: (port: number) => unknown) {
  const report = join(scratchFolder(), 'report.json');
  const { fixPort, exited } = await listenCli(['certify', 'session', '--quiet', '--json', report]);
  connect(fixPort);
  const { status } = await exited;
  const checks: Record<string, string>[] = JSON.parse(readFileSync(report, 'utf8')).checks;
  const misses = checks.filter((check) => check.status !== 'passed');
  return {
    status,
    misses: Object.fromEntries(misses.map(({ id, status, detail }) => [id, `${status}: ${detail}`])),
  };
}

test('QuickFIX C++ passes the session suite, on old and new versions, with and without resets', async () => {
  const clients: [FixVersion, string][] = [
    ['FIX.4.0', 'N'],
    ['FIX.4.2', 'Y'],
    ['FIX.4.4', 'N'],
    ['FIX.5.0SP2', 'N'],
  ];
  const outcomes = await Promise.all(
    clients.map(([version, ResetOnLogon]) =>
      certifySession((port) =>
        QuickFixClient.start(port, { version, settings: { HeartBtInt: 2, ResetOnLogon } }),
      ),
    ),
  );
  expect(outcomes).toEqual(clients.map(() => ({ status: 0, misses: {} })));
});

/** A jspurefix application that does nothing but log on again a second after its session ends. */
function keepJspurefixConnected(port: number, isWanted: () => boolean) {
  class Session extends AsciiSession {
    constructor(config: IJsFixConfig) {
      super(config);
      this.checkMsgIntegrity = true;
    }
    protected onDecoded() {}
    protected onEncoded() {}
    protected onApplicationMsg() {}
    protected onLogon = () => true;
    protected onReady() {}
    protected onStopped() {}
  }
  class Launcher extends SessionLauncher {
    constructor(description: ISessionDescription) {
      super(description, null, new EmptyLogFactory());
    }
    protected override makeFactory = () => ({ makeSession: (config: IJsFixConfig) => new Session(config) });
  }
  const description = JSON.parse(
    readFileSync(join(__dirname, '../../sessions/jspurefix-initiator.json'), 'utf8'),
  );
  description.application.tcp.port = port;
  description.HeartBtInt = 2;
  return (async () => {
    while (isWanted()) {
      await new Launcher(description).run().catch(() => {});
      await new Promise((resolve) => setTimeout(resolve, 1_000));
    }
  })();
}

test('jspurefix gets what the manual says', async () => {
  let isWanted = true;
  let connecting: Promise<void> | undefined;
  const outcome = await certifySession((port) => (connecting = keepJspurefixConnected(port, () => isWanted)));
  isWanted = false;
  await connecting;
  expect(outcome).toEqual({
    status: 1,
    misses: {
      duplicate: expect.stringMatching(/^failed: The client answered the copy/),
      garbled: expect.stringMatching(/^failed: The client (rejected the garbled|never had)/),
    },
  });
});
