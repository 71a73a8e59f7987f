import type { JSX } from 'preact';
import { Badge, Empty, Panel, type Tone } from '../parts/basics';
import { words } from '../parts/format';
import { reveal } from '../parts/list-keys';
import { HowToConnect } from '../sessions/how-to-connect';
import { causeOf, fetchText } from '../state/api';
import { toast } from '../state/perform';
import { refresh, useLive } from '../state/poll';
import { linkTo } from '../state/route';

const TONES = {
  passed: 'good',
  failed: 'bad',
  running: 'info',
  skipped: 'warn',
  'not-exercised': 'warn',
  pending: 'plain',
} as const satisfies Record<string, Tone>;

interface Check {
  readonly id: string;
  readonly suite: string;
  readonly requirement: string;
  readonly source: string;
  readonly status: keyof typeof TONES;
  readonly detail: string | null;
  readonly fix: string | null;
}

/** The answer of `GET /api/certification`. */
interface Certification {
  readonly suite: string;
  readonly party: string | null;
  readonly state: 'waiting' | 'running' | 'finished';
  readonly verdict: 'passed' | 'failed' | 'incomplete' | null;
  readonly current: { readonly id: string; readonly prompt: string | null } | null;
  readonly checks: readonly Check[];
}

function Command({
  action,
  id,
  label,
}: {
  action: 'skip' | 'retry';
  id: string;
  label: string;
}): JSX.Element {
  const send = (): Promise<unknown> =>
    fetchText(`/api/certification/${action}`, { method: 'POST', body: JSON.stringify({ id }) })
      .catch((error) => toast.set({ isDone: false, text: causeOf(error) }))
      .finally(refresh);
  return <button onClick={send}>{label}</button>;
}

function CheckRow({ check }: { check: Check }): JSX.Element {
  const { id, requirement, source, status, detail, fix } = check;
  const isUnmet = ['failed', 'skipped', 'not-exercised'].includes(status);
  return (
    <li class={status} ref={status === 'running' ? reveal : undefined}>
      <Badge tone={TONES[status]}>{words(status)}</Badge>
      <div>
        <p>{requirement}</p>
        <p class="muted">
          <code>{id}</code> · {source}
        </p>
        {isUnmet && detail && <p class={`notice ${TONES[status]}`}>{detail}</p>}
        {status === 'failed' && fix && (
          <p>
            <b>To mend it:</b> {fix}
          </p>
        )}
      </div>
      <div class="buttons small">
        {isUnmet && <Command action="retry" id={id} label="Retry" />}
        {status === 'pending' && <Command action="skip" id={id} label="Skip" />}
      </div>
    </li>
  );
}

function Progress({ certification }: { certification: Certification }): JSX.Element {
  const { suite, party, state, verdict, current, checks } = certification;
  const tallies = Object.entries(TONES).flatMap(([status, tone]) => {
    const { length } = checks.filter((check) => check.status === status);
    return length > 0 ? [{ status, tone, length }] : [];
  });
  const verdictTone = verdict === 'passed' ? 'good' : verdict === 'failed' ? 'bad' : 'warn';
  return (
    <Panel
      title="Progress"
      heading={`Certifying ${party ?? 'your client'}: ${suite}`}
      tools={party && <a href={linkTo('messages', { party })}>Its messages</a>}
    >
      <div class="lead">
        <div class="ticks" aria-hidden>
          {checks.map(({ id, status }) => (
            <span key={id} class={TONES[status]} title={`${id}: ${status}`} />
          ))}
        </div>
        <p class="buttons">
          {tallies.map(({ status, tone, length }) => (
            <Badge key={status} tone={tone}>
              {length} {words(status).toLowerCase()}
            </Badge>
          ))}
        </p>
        <div class="prompt" role="status">
          {state === 'finished' && verdict && <h3 class={`notice ${verdictTone}`}>Verdict: {verdict}</h3>}
          {state === 'running' && current && (
            <>
              <p class="muted">Now: {checks.find(({ id }) => id === current.id)?.requirement}</p>
              <h3 class="waiting">
                {current.prompt ?? 'The venue is testing your client. There is nothing to do.'}
              </h3>
              <Command action="skip" id={current.id} label="Skip this check" />
            </>
          )}
          {state === 'waiting' && <h3 class="waiting">Log on to begin</h3>}
        </div>
      </div>
    </Panel>
  );
}

export function CertificationView(): JSX.Element {
  const { value: certification, refusal } = useLive<Certification>('/api/certification');
  if (!certification) return <Empty>{refusal}</Empty>;
  const { checks, state } = certification;
  return (
    <>
      <div class="stack">
        <Progress certification={certification} />
        {state === 'waiting' && <HowToConnect isWaiting={false} />}
      </div>
      <Panel title="Checklist">
        <div class="scroll checklist" tabIndex={0}>
          {[...new Set(checks.map(({ suite }) => suite))].map((suite) => (
            <section key={suite}>
              <h3>{words(suite)}</h3>
              <ol>
                {checks
                  .filter((check) => check.suite === suite)
                  .map((check) => (
                    <CheckRow key={check.id} check={check} />
                  ))}
              </ol>
            </section>
          ))}
        </div>
      </Panel>
    </>
  );
}
