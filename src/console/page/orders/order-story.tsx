import type { JSX } from 'preact';

import type { Story } from '../../../venue/http/order-routes';
import { symbolOf } from '../act/subject';
import { Badge, Empty, Panel } from '../parts/basics';
import { count, percent, words } from '../parts/format';
import { useLive } from '../state/poll';
import { amend, linkTo } from '../state/route';
import { OrderActions } from './order-actions';
import { PLACES, StatusBadge, subjectText } from './order-words';
import { Timeline } from './timeline';

function Told({ story }: { story: Story }): JSX.Element {
  const { id, party, clOrdId, side, qty, price, cumQty, leavesQty, avgPx, origin, timeInForce, place } =
    story;
  const about = [party, clOrdId && `ClOrdID ${clOrdId}`, `OrderID ${id}`, origin, timeInForce];
  const subject = subjectText(story);
  // The newest order is shown until one is chosen, and this one must not give way while it is being worked on.
  return (
    <div class="scroll" tabIndex={0} onFocusIn={() => amend({ id })}>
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
      <Timeline story={story} />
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

export function OrderStory({ id }: { id?: string }): JSX.Element {
  const { value: story, refusal } = useLive<Story>(id && `/api/orders/${encodeURIComponent(id)}`);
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
