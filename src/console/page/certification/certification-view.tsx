import type { JSX } from 'preact';
import { MessageList } from '../messages/message-list';
import { useMatches } from '../messages/use-matches';
import { Badge, Empty, Panel } from '../parts/basics';
import { words } from '../parts/format';
import { reveal } from '../parts/list-keys';
import { HowToConnect } from '../sessions/how-to-connect';
import { causeOf, fetchText } from '../state/api';
import { stepText, toast } from '../state/perform';
import { refresh } from '../state/poll';
import { go } from '../state/route';
import { type Certification, type Check, toneOf, useCertification } from './use-certification';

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
  const { id, suite, requirement, source, status, required, detail, fix } = check;
  const isUnmet = ['failed', 'skipped', 'not-exercised'].includes(status);
  const isWatched = suite === 'conduct';
  return (
    <li class={status} ref={status === 'running' ? reveal : undefined}>
      <Badge tone={toneOf(check)}>{isWatched && status === 'pending' ? 'Watching' : words(status)}</Badge>
      <div>
        <p>{requirement}</p>
        <p class="muted">
          <code>{id}</code> · {source}
          {!required && ' · does not count against the verdict'}
        </p>
        {isUnmet && detail && <p class={`notice ${toneOf(check)}`}>{detail}</p>}
        {status === 'failed' && fix && (
          <p>
            <b>To mend it:</b> {fix}
          </p>
        )}
      </div>
      <div class="buttons small">
        {isUnmet && !isWatched && <Command action="retry" id={id} label="Retry" />}
        {status === 'pending' && !isWatched && <Command action="skip" id={id} label="Skip" />}
      </div>
    </li>
  );
}

function Prompt({ current }: { current: NonNullable<Certification['current']> }): JSX.Element {
  const { id, requirement, prompt, example, hint } = current;
  return (
    <>
      <p class="muted">{requirement}</p>
      <h3 class="waiting">{prompt ?? 'The venue is testing your client. There is nothing to do.'}</h3>
      {example !== null && (
        <p class="muted">
          For example: <code>{stepText(example)}</code>
        </p>
      )}
      {hint && <p class="notice warn">{hint}</p>}
      <Command action="skip" id={id} label="Skip this check" />
    </>
  );
}

const VERDICT_TONES = { passed: 'good', failed: 'bad', incomplete: 'warn' };

function Progress({ certification }: { certification: Certification }): JSX.Element {
  const { suite, party, state, verdict, current, checks } = certification;
  const statuses = [...new Set(checks.map(({ status }) => status))];

  return (
    <Panel title="Progress" heading={`Certifying ${party ?? 'your client'}: ${suite}`}>
      <div class="lead">
        <div class="ticks" aria-hidden>
          {checks.map((check) => (
            <span key={check.id} class={toneOf(check)} title={`${check.id}: ${check.status}`} />
          ))}
        </div>
        <p class="buttons small">
          {statuses.map((status) => {
            const alike = checks.filter((check) => check.status === status);
            return (
              <Badge key={status} tone={toneOf(alike[0])}>
                {alike.length} {words(status).toLowerCase()}
              </Badge>
            );
          })}
        </p>
        <div class="prompt" role="status">
          {state === 'waiting' && <h3 class="waiting">Log on to begin</h3>}
          {state === 'running' && current && <Prompt current={current} />}
          {state === 'finished' && verdict && (
            <h3 class={`notice ${VERDICT_TONES[verdict]}`}>Verdict: {verdict}</h3>
          )}
        </div>
      </div>
    </Panel>
  );
}

function Conversation({ party }: { party?: string }): JSX.Element {
  const matches = useMatches({ party });
  return (
    <Panel title="Its messages" class="conversation">
      <MessageList matches={matches} onSelect={(index) => go('messages', { party, index })} />
    </Panel>
  );
}

export function CertificationView(): JSX.Element {
  const { value: certification, refusal } = useCertification();
  if (!certification) return <Empty>{refusal}</Empty>;
  const { checks, state, party } = certification;
  return (
    <>
      <div class="stack">
        <Progress certification={certification} />
        {state === 'waiting' ? (
          <HowToConnect isWaiting={false} />
        ) : (
          <Conversation party={party ?? undefined} />
        )}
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
