import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Story, StoryEvent, StoryFill } from '../../../venue/http/order-routes';
import { Badge, Empty } from '../parts/basics';
import { count, timeOfDay } from '../parts/format';
import { Allocation } from './allocation';
import { FillActions } from './order-actions';

const MOST_EVENTS_AT_FIRST = 100;

const verb = (side: Story['side']): string => (side === 'buy' ? 'Bought' : 'Sold');

function isSameAllocation(one: StoryEvent, other: StoryEvent): boolean {
  return (
    one.type === 'fill' &&
    other.type === 'fill' &&
    one.time === other.time &&
    one.explanations.length > 0 &&
    JSON.stringify(one.explanations) === JSON.stringify(other.explanations)
  );
}

/** An order that meets several others at one price gets a fill from each, and they are one moment. */
function momentsOf(events: readonly StoryEvent[]): StoryEvent[][] {
  const moments: StoryEvent[][] = [];
  for (const event of events) {
    const last = moments.at(-1);
    if (last && isSameAllocation(last[0], event)) last.push(event);
    else moments.push([event]);
  }
  return moments;
}

function Fill({ fill, side }: { fill: StoryFill; side: Story['side'] }): JSX.Element {
  const { qty, price, market, rule, amended, legs } = fill;
  return (
    <div class="fill">
      <FillActions fill={fill}>
        <p>
          <b>
            {verb(side)} {count(qty)} at {price}
          </b>{' '}
          on {market} {amended && <Badge tone="warn">{amended}</Badge>}
        </p>
      </FillActions>
      <p class="muted">{rule}</p>
      {legs?.map((leg, at) => (
        <p key={at} class="leg">
          <span class={leg.side}>
            {verb(leg.side)} {count(leg.qty)}
          </span>{' '}
          {leg.instrument} at {leg.price} <span class="muted">on {leg.market}</span>
        </p>
      ))}
    </div>
  );
}

export function Timeline({ story }: { story: Story }): JSX.Element {
  const [most, setMost] = useState(MOST_EVENTS_AT_FIRST);
  const { id, side, events } = story;
  return (
    <>
      <ol class="timeline" aria-label="Timeline">
        {momentsOf(events.slice(0, most)).map((moment, at) => {
          const [first] = moment;
          return (
            <li key={at} class={`moment-${first.type}`}>
              <time>{timeOfDay(first.time)}</time>
              <div>
                {moment.map((event, nth) =>
                  event.type === 'fill' ? (
                    <Fill key={nth} fill={event} side={side} />
                  ) : (
                    <p key={nth}>{event.text}</p>
                  ),
                )}
                {first.type === 'fill' &&
                  first.explanations.map((explanation, nth) => (
                    <Allocation key={nth} explanation={explanation} orderId={Number(id)} />
                  ))}
              </div>
            </li>
          );
        })}
      </ol>
      {events.length > most && (
        <Empty>
          <button onClick={() => setMost(Infinity)}>Show all {count(events.length)} events</button>
        </Empty>
      )}
    </>
  );
}
