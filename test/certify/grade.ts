import { Certification } from '../../src/certify/certification';
import { readSuite } from '../../src/certify/suite-file';
import { suiteSettings } from '../../src/certify/suite-settings';
import { Server } from '../../src/venue/server';

const { Session } = jest.requireActual('../../examples/reference-client/session');
const { Trader } = jest.requireActual('../../examples/reference-client/trader');

/** Methods to put in the place of the reference client's. `usual` is the one replaced. */
type Overrides = Record<string, (this: any, usual: (...args: any[]) => any, ...args: any[]) => unknown>;

export interface Variant {
  options?: object;
  session?: Overrides;
  trader?: Overrides;
  blotter?: Overrides;
}

export interface GradeOptions {
  /** Ends the run once this check is judged. */
  through?: string;
  waitMs?: number;
  files?: string[];
}

function override(target: any, overrides: Overrides = {}) {
  for (const [name, method] of Object.entries(overrides)) {
    const usual = target[name].bind(target);
    target[name] = (...args: unknown[]) => method.call(target, usual, ...args);
  }
}

export function referenceClient(port: number, variant: Variant = {}) {
  const session = new Session({ port, heartBtInt: 1, reconnectMs: 20, ...variant.options });
  const trader = new Trader(session);
  override(session, variant.session);
  override(trader, variant.trader);
  override(trader.blotter, variant.blotter);
  session.start();
  return { session, trader };
}

const suites = new Map<string, ReturnType<typeof readSuite>>();

export function suiteNamed(name: string) {
  if (!suites.has(name)) suites.set(name, readSuite(name));
  return suites.get(name)!;
}

/** Takes the reference client, changed as the variant says, through a suite on a real socket. */
export async function grade(
  name: string,
  variant: Variant,
  { through, waitMs = 20_000, files = [] }: GradeOptions = {},
) {
  const suite = suiteNamed(name);
  const server = await Server.start(suiteSettings(suite, files, { port: 0, httpPort: 0 }));
  const certification: Certification = new Certification(suite, server.venue, {
    waitMs,
    onPrompt: (_check, { example }) =>
      // A socket's turn comes first, as it would before a prompt that went by HTTP.
      setTimeout(() => Object.entries(example ?? {}).forEach(([action, terms]) => trader[action](terms)), 10),
    onResult: ({ id }) => id === through && certification.stop('The test has what it needs.'),
  });
  const { session, trader } = referenceClient(server.fixPorts[0], variant);
  try {
    const verdict = await certification.run();
    const { results } = certification;
    const withStatus = (wanted: string) => results.filter(({ status }) => status === wanted);
    return {
      verdict,
      failures: Object.fromEntries(withStatus('failed').map(({ id, detail }) => [id, detail])),
      unexercised: withStatus('not-exercised').map(({ id }) => id),
    };
  } finally {
    session.stop();
    await server.close();
  }
}
