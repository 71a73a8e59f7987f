import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Story, StoryEvent, StoryFill } from '../../../venue/http/order-routes';
import { symbolOf } from '../act/subject';
import { Badge, Empty, Panel } from '../parts/basics';
import { count, percent, timeOfDay, words } from '../parts/format';
import { useLive } from '../state/poll';
import { linkTo } from '../state/route';
import { Allocation } from './allocation';
import { FillActions, OrderActions } from './order-actions';
import { PLACES, StatusBadge, subjectText } from './order-words';

const MOST_EVENTS_AT_FIRST = 100;

function Fill({ fill, story }: { fill: StoryFill; story: Story }): JSX.Element {
  return (
    <>
      {fill.legs && (
        <table class="leg-fills">
          <tbody>
            {fill.legs.map(({ side, qty, instrument, price, market }, at) => (
              <tr key={at}>
                <td class={side}>{side === 'buy' ? 'Bought' : 'Sold'}</td>
                <td class="number">{count(qty)}</td>
                <td>{instrument}</td>
                <td class="number">{price}</td>
                <td class="muted">{market}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {fill.explanations.map((explanation, at) => (
        <Allocation key={at} explanation={explanation} orderId={Number(story.id)} />
      ))}
      {fill.execId && fill.amended !== 'busted' && <FillActions fill={fill} />}
    </>
  );
}

function Moment({ event, story }: { event: StoryEvent; story: Story }): JSX.Element {
  return (
    <li class={`moment-${event.type}`}>
      <time>{timeOfDay(event.time)}</time>
      <div>
        <p>
          {event.text} {event.type === 'fill' && event.amended && <Badge tone="warn">{event.amended}</Badge>}
        </p>
        {event.type === 'fill' && <Fill fill={event} story={story} />}
      </div>
    </li>
  );
}

function Told({ story }: { story: Story }): JSX.Element {
  const [most, setMost] = useState(MOST_EVENTS_AT_FIRST);
  const { id, party, clOrdId, side, qty, price, cumQty, leavesQty, avgPx, origin, timeInForce, place } =
    story;
  const about = [party, clOrdId && `ClOrdID ${clOrdId}`, `OrderID ${id}`, origin, timeInForce];
  const subject = subjectText(story);
  return (
    <div class="scroll" tabIndex={0}>
      <div class="lead">
        <h3>
          <span class={side ?? ''}>
            {side && words(side)} {qty}
          </span>{' '}
          {story.legs ? `(${subject})` : subject} at {price ?? 'market'}
        </h3>
        <p class="muted">{about.filter(Boolean).join(' · ')}</p>
        <div class="meter" aria-hidden>
          <span style={{ width: percent(cumQty, qty ?? 0) }} />
        </div>
        <p class="buttons">
          <StatusBadge order={story} />
          <span>
            <b>{count(cumQty)}</b> done{cumQty > 0 && ` at an average of ${avgPx}`}, <b>{count(leavesQty)}</b>{' '}
            left
          </span>
          {PLACES[place] && <Badge>{PLACES[place]}</Badge>}
        </p>
        {place !== 'done' && story.kind === 'order' && <OrderActions order={story} />}
      </div>
      <ol class="timeline" aria-label="Timeline">
        {story.events.slice(0, most).map((event, at) => (
          <Moment key={at} event={event} story={story} />
        ))}
      </ol>
      {story.events.length > most && (
        <Empty>
          <button onClick={() => setMost(Infinity)}>Show all {count(story.events.length)} events</button>
        </Empty>
      )}
    </div>
  );
}

function Links({ story }: { story: Story }): JSX.Element {
  const { id, party, clOrdId, instrument, status, events } = story;
  const clOrdIds = new Set([
    clOrdId,
    ...events.flatMap((event) => ('clOrdId' in event && event.clOrdId) || []),
  ]);
  // A client's requests carry no OrderID, so they are found by each ClOrdID that the order has had.
  const terms = [...[...clOrdIds].slice(-12).map((used) => `11="${used}"`), `37=${id}`];
  return (
    <>
      {clOrdId && <a href={linkTo('messages', { party, text: terms.join(' or ') })}>Its messages</a>}
      {status !== 'rejected' && (
        <a
          href={linkTo('market', instrument ? { key: instrument } : { symbol: symbolOf(subjectText(story)) })}
        >
          Its market
        </a>
      )}
    </>
  );
}

export function OrderStory({ id, party }: { id?: string; party?: string }): JSX.Element {
  const owner = party && id && !/^R?\d+$/.test(id) ? `?party=${encodeURIComponent(party)}` : '';
  const { value: story, refusal } = useLive<Story>(id && `/api/orders/${encodeURIComponent(id)}${owner}`);
  return (
    <Panel title="The order's story" tools={story && <Links story={story} />} class="story">
      {story ? (
        <Told key={story.id} story={story} />
      ) : (
        <Empty>
          {refusal ??
            'All that happened to an order is told here, with the rule and the arithmetic behind each fill.'}
        </Empty>
      )}
    </Panel>
  );
}
