// Jest loads this before every test file. It fails any test in which a venue of this process sends a message that a
// strict client would refuse, whether the test reads that message or not. TestClient watches other processes.
import { parseVersion } from '../../src/fix/versions';
import { SessionFaults } from '../../src/session/faults/session-faults';
import type { Session } from '../../src/session/session';
import { Transcript } from '../../src/venue/transcript';
import { dialectProblem, problemOverFixt, stockProblem } from './stock-dictionaries';

const MOST_SHOWN = 5;

interface Conduct {
  /** Judged only when an answer goes beyond the stock dictionary. */
  unjudged: Buffer[];
  usedExtension: boolean;
  isTamperedWith: boolean;
}

/** By name, since a session outlives a restart of its venue. */
const conducts = new Map<string, Conduct>();
const problems: string[] = [];

function conductOf({ name }: { name: string }): Conduct {
  if (!conducts.has(name)) conducts.set(name, { unjudged: [], usedExtension: false, isTamperedWith: false });
  return conducts.get(name)!;
}

function usedExtension({ version }: Session, conduct: Conduct): boolean {
  const isExtension = (bytes: Buffer) => stockProblem(bytes, version) && !dialectProblem(bytes, version);
  return (conduct.usedExtension ||= conduct.unjudged.splice(0).some(isExtension));
}

function problemOf(session: Session, bytes: Buffer): string | undefined {
  const conduct = conductOf(session);
  // These send what the test told them to.
  if (conduct.isTamperedWith || session.settings.application === 'echo') return undefined;
  if (session.isOverFixt && session.version < 'FIX.5.0') return problemOverFixt(bytes, session.version);
  const problem = stockProblem(bytes, session.version);
  if (!problem) return undefined;
  // Before 4.4 a session gets notices only if its configuration asks for that extension.
  const isEarlyNotice = session.version < 'FIX.4.4' && bytes.includes('\x0135=R\x01');
  return isEarlyNotice || usedExtension(session, conduct) ? dialectProblem(bytes, session.version) : problem;
}

/** The Logout that refuses a Logon belongs to no session. */
function problemOfRefusal(bytes: Buffer): string | undefined {
  const beginString = bytes.toString('latin1', 2, bytes.indexOf(1));
  const version = beginString === 'FIXT.1.1' ? 'FIX.5.0' : parseVersion(beginString);
  return version && stockProblem(bytes, version);
}

export function audit(
  direction: 'in' | 'out',
  session: Session | null,
  bytes: Buffer,
  note: string | null,
): void {
  if (direction === 'in') {
    if (session && note === null) conductOf(session).unjudged.push(Buffer.from(bytes));
  } else if (note !== 'corrupt') {
    const problem = session ? problemOf(session, bytes) : problemOfRefusal(bytes);
    if (problem) problems.push(problem);
  }
}

const { addMessage } = Transcript.prototype;
Transcript.prototype.addMessage = function (timeMs, direction, session, bytes, start, end, note) {
  addMessage.call(this, timeMs, direction, session, bytes, start, end, note);
  audit(direction, session, bytes.subarray(start, end), note);
};

const { add } = SessionFaults.prototype;
SessionFaults.prototype.add = function (fault, session) {
  if (fault.kind === 'change') conductOf({ name: this['name'] }).isTamperedWith = true;
  add.call(this, fault, session);
};

/** What was found since the last call. */
export const takeProblems = (): string[] => problems.splice(0);

function failOnProblems(): void {
  const found = takeProblems().slice(0, MOST_SHOWN);
  if (found.length > 0) throw new Error(`The venue sent what a strict client refuses:\n${found.join('\n')}`);
}

beforeEach(() => conducts.clear());
afterEach(failOnProblems);
afterAll(failOnProblems);
