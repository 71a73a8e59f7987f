import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { DetailField, EntryDetail } from '../../server/entry-detail';
import { CopyButton, Empty, Panel } from '../parts/basics';
import { classes, count, timeOfDay } from '../parts/format';
import { reveal } from '../parts/list-keys';
import { useLive } from '../state/poll';
import { amend, linkTo } from '../state/route';
import { DIRECTIONS, typeOf } from './message-list';

const MOST_FIELDS_AT_FIRST = 500;
const INDENT_PX = 14;

const NOTES: Readonly<Record<string, string>> = {
  step: "A step sent this on the party's behalf.",
  away: 'The party was not logged on, so this was not sent.',
  garbled: 'This could not be read as a FIX message.',
};

function FieldRow({ field, isAtFault }: { field: DetailField; isAtFault: boolean }): JSX.Element {
  const { tag, name, value, valueName, depth, isFrame, opensEntry } = field;
  return (
    <tr
      class={classes(isFrame && 'frame', opensEntry && 'opens-entry', isAtFault && 'at-fault')}
      ref={isAtFault ? reveal : undefined}
    >
      <td class="number muted">{tag}</td>
      <th scope="row">
        <span
          class={classes(depth > 0 && 'grouped')}
          style={{ marginLeft: `${Math.max(0, depth - 1) * INDENT_PX}px` }}
        >
          {name}
        </span>
      </th>
      <td>
        <code>{value}</code> {valueName && <span class="value-name">{valueName}</span>}
        {isAtFault && <span class="badge bad">at fault</span>}
      </td>
    </tr>
  );
}

function Fields({ fields, refusal }: EntryDetail): JSX.Element {
  const [most, setMost] = useState(MOST_FIELDS_AT_FIRST);
  const isMissing = refusal?.tag !== undefined && !fields.some(({ tag }) => tag === refusal.tag);
  return (
    <table class="fields">
      <tbody>
        {isMissing && (
          <tr class="at-fault">
            <td class="number muted">{refusal.tag}</td>
            <th scope="row">{refusal.label?.replace(/\(\d+\)$/, '')}</th>
            <td>
              <span class="badge bad">missing</span>
            </td>
          </tr>
        )}
        {fields.slice(0, most).map((field, at) => (
          <FieldRow key={at} field={field} isAtFault={field.tag === refusal?.tag} />
        ))}
        {fields.length > most && (
          <tr>
            <td colSpan={3}>
              <button onClick={() => setMost(Infinity)}>Show all {count(fields.length)} fields</button>
            </td>
          </tr>
        )}
      </tbody>
    </table>
  );
}

function Detail({ detail }: { detail: EntryDetail }): JSX.Element {
  const { direction, party, time, note, refusal, refuses, orderId, raw, text, tone } = detail;
  return (
    <>
      <div class="lead">
        <p class="muted">
          {DIRECTIONS[direction].title} · {party && `${party} · `}
          {timeOfDay(time)}
        </p>
        {refusal && <p class="notice bad">{refusal.text}</p>}
        {note && <p class="notice info">{NOTES[note] ?? `A fault struck this message: ${note}.`}</p>}
        {direction === 'event' && <p class={`notice ${tone === 'problem' ? 'bad' : 'info'}`}>{text}</p>}
        <div class="buttons">
          {refuses !== null && <a href={linkTo('messages', { index: refuses })}>The refused message</a>}
          {orderId && <a href={linkTo('orders', { id: orderId })}>The order's story</a>}
        </div>
      </div>
      <div class="scroll" tabIndex={0}>
        <Fields key={detail.index} {...detail} />
        {raw && <pre class="raw">{raw}</pre>}
      </div>
    </>
  );
}

export function MessageDetail({ index }: { index: number }): JSX.Element {
  const { value: detail, refusal } = useLive<EntryDetail>(`/console/entry?index=${index}`, { once: true });
  const tools = (
    <>
      {detail?.raw && <CopyButton text={detail.raw} />}
      <button aria-label="Close the message" onClick={() => amend({ index: undefined })}>
        ✕
      </button>
    </>
  );
  return (
    <Panel title="Message" heading={detail && typeOf(detail)} tools={tools} class="message-detail">
      {detail ? <Detail detail={detail} /> : <Empty>{refusal}</Empty>}
    </Panel>
  );
}
