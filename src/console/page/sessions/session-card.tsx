import type { JSX } from 'preact';
import type { SessionState } from '../../server/overview';
import { act } from '../act/acting';
import { Badge, StepButton } from '../parts/basics';
import { count } from '../parts/format';
import { linkTo } from '../state/route';

const MOST_FAULTS = 12;

const FAULTS: Readonly<Record<string, Readonly<Record<string, object>>>> = {
  'Next message': {
    Drop: { kind: 'drop' },
    Duplicate: { kind: 'duplicate' },
    Corrupt: { kind: 'corrupt' },
    Fragment: { kind: 'fragment' },
    'Delay 2s': { kind: 'delay', delay: '2s' },
    'Seq too high': { kind: 'seq-too-high' },
    'Seq too low': { kind: 'seq-too-low' },
  },
  Now: {
    'Test request': { kind: 'test-request' },
    'Resend request': { kind: 'resend-request' },
    'Silence 60s': { kind: 'silence', for: '60s' },
    'Log out': { kind: 'logout' },
    Disconnect: { kind: 'disconnect' },
  },
};

export function SessionCard({ session }: { session: SessionState }): JSX.Element {
  const { party, venueCompId, version, origin, dropCopy, loggedOn, nextIn, nextOut, lastRefusal } = session;
  return (
    <section class="panel session" aria-label={`Session ${party}`}>
      <header>
        <h2>{party}</h2>
        <span class="muted">
          {version} · {dropCopy ? 'drop copy' : origin} · to {venueCompId}
        </span>
        <Badge tone={loggedOn ? 'good' : 'plain'}>{loggedOn ? 'Logged on' : 'Not logged on'}</Badge>
      </header>
      <dl class="facts">
        <div>
          <dt>Next MsgSeqNum</dt>
          <dd class="buttons">
            <span>
              <b>{count(nextIn)}</b> from the client, <b>{count(nextOut)}</b> from the venue
            </span>
            <a href={linkTo('messages', { party })}>Messages</a>
            <a href={linkTo('orders', { party })}>Orders</a>
          </dd>
        </div>
        <div>
          <dt>Last refusal</dt>
          <dd>
            {lastRefusal ? (
              <a class="refusal" href={linkTo('messages', { party, show: 'problems' })}>
                {lastRefusal}
              </a>
            ) : (
              <span class="muted">None</span>
            )}
          </dd>
        </div>
        {Object.entries(FAULTS).map(([when, faults]) => (
          <div key={when}>
            <dt>{when}</dt>
            <dd class="buttons small">
              {Object.entries(faults).map(([label, fault]) => (
                <StepButton key={label} step={{ fault: { party, ...fault } }}>
                  {label}
                </StepButton>
              ))}
            </dd>
          </div>
        ))}
        <div>
          <dt>Faults set</dt>
          <dd class="buttons small">
            {session.faults.slice(0, MOST_FAULTS).map((kind, at) => (
              <Badge key={at} tone="warn">
                {kind}
              </Badge>
            ))}
            {session.faults.length === 0 && <span class="muted">None</span>}
            <button onClick={() => act('fault', { party })}>Another fault…</button>
            {session.faults.length > 0 && (
              <StepButton step={{ fault: { party, kind: 'clear' } }}>Clear all</StepButton>
            )}
          </dd>
        </div>
      </dl>
    </section>
  );
}
