import type { JSX } from 'preact';
import type { OrderSummary } from '../../../venue/http/order-routes';
import type { ViolationJson } from '../../../venue/violations';
import { act } from '../act/acting';
import { Choices, Empty, Panel, Picker } from '../parts/basics';
import { count, timeOfDay, words } from '../parts/format';
import { positionAfterKey, reveal } from '../parts/list-keys';
import { fetchJson, withQuery } from '../state/api';
import { useLive } from '../state/poll';
import { amend, linkTo, route } from '../state/route';
import { useStore } from '../state/store';
import { useVenue } from '../state/venue';
import { OrderStory } from './order-story';
import { StatusBadge, subjectText } from './order-words';

const SHOWN = { '': 'All', any: 'Working', par: 'PAR' };
const MOST_ORDERS = 100;
const MOST_VIOLATIONS = 50;

/** Until an order is chosen the newest is shown, which must not pull the list back to its top. */
function OrderTable({ orders, chosen }: { orders: readonly OrderSummary[]; chosen?: string }): JSX.Element {
  const id = chosen ?? orders[0].id;
  function onKeyDown(event: KeyboardEvent): void {
    const position = positionAfterKey(
      event,
      orders.findIndex((order) => order.id === id),
      orders.length,
    );
    if (position !== undefined) amend({ id: orders[position].id });
  }
  return (
    <div class="scroll" tabIndex={0} data-keys onKeyDown={onKeyDown}>
      <table class="list order-table" role="grid" aria-label="Orders, newest first">
        <thead>
          <tr>
            <th class="time">Time</th>
            <th class="party">Party</th>
            <th class="id">ClOrdID</th>
            <th>Order</th>
            <th class="number price">Price</th>
            <th class="number done">Done</th>
            <th class="status">Status</th>
          </tr>
        </thead>
        <tbody>
          {orders.map((order) => (
            <tr
              key={order.id}
              aria-selected={order.id === id}
              ref={order.id === chosen ? reveal : undefined}
              onClick={() => amend({ id: order.id })}
            >
              <td class="time muted">{timeOfDay(order.time).slice(0, 8)}</td>
              <td title={order.party}>{order.party}</td>
              <td title={order.clOrdId}>{order.clOrdId}</td>
              <td title={subjectText(order)}>
                <b class={order.side ?? ''}>
                  {order.side && words(order.side)} {order.qty}
                </b>{' '}
                {order.legs ? `(${subjectText(order)})` : subjectText(order)}
              </td>
              <td class="number">{order.price ?? 'market'}</td>
              <td class="number done">{count(order.cumQty)}</td>
              <td>
                <StatusBadge order={order} />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {orders.length === MOST_ORDERS && (
        <Empty>These are the latest {MOST_ORDERS}. Find an older one by its id.</Empty>
      )}
    </div>
  );
}

function Violations(): JSX.Element | null {
  const { value: violations } = useLive<ViolationJson[]>('/api/violations');
  if (!violations?.length) return null;
  return (
    <Panel title="Violations" heading={`Violations (${count(violations.length)})`} class="violations">
      <ul class="scroll">
        {violations
          .slice(-MOST_VIOLATIONS)
          .toReversed()
          .map(({ rule, text, orderIds }, at) => (
            <li key={at}>
              <span class="badge warn">Rule {rule}</span> {text}{' '}
              {(orderIds as string[] | undefined)?.map((id) => (
                <a key={id} href={linkTo('orders', { id })}>
                  Order {id}
                </a>
              ))}
            </li>
          ))}
      </ul>
    </Panel>
  );
}

export function OrdersView(): JSX.Element {
  const { parties } = useVenue();
  const { party, working, house, id } = useStore(route).query;
  const { value: orders, refusal } = useLive<OrderSummary[]>(
    withQuery('/api/orders', { party, working, house: house ?? 'false', limit: MOST_ORDERS }),
  );
  const shownId = id ?? orders?.[0]?.id;

  /** A ClOrdID comes first, since it may well be a number that is also another order's OrderID. */
  async function find(text: string): Promise<void> {
    const path = withQuery(`/api/orders/${encodeURIComponent(text)}`, { party });
    const listed = orders?.find(({ clOrdId }) => clOrdId === text);
    const order = text ? (listed ?? (await fetchJson<OrderSummary>(path).catch(() => undefined))) : undefined;
    amend({ id: order?.id ?? text });
  }

  return (
    <>
      <div class="stack">
        <section class="panel grow" aria-label="Orders">
          <header>
            <input
              type="search"
              aria-label="Find an order"
              placeholder="ClOrdID or OrderID ↵"
              spellcheck={false}
              onKeyDown={(event) => event.key === 'Enter' && find(event.currentTarget.value.trim())}
            />
            <Picker
              label="Party"
              none="Every party"
              options={parties}
              value={party}
              onChoose={(party) => amend({ party, id: undefined })}
            />
            <Choices
              label="Show"
              options={SHOWN}
              value={working}
              onChoose={(working) => amend({ working, id: undefined })}
            />
            <label class="flag">
              <input
                type="checkbox"
                checked={Boolean(house)}
                onChange={() => amend({ house: house ? undefined : 'true' })}
              />
              House
            </label>
          </header>
          {orders?.length ? (
            <OrderTable orders={orders} chosen={id} />
          ) : (
            (orders ?? refusal) && (
              <Empty title={party || working ? 'No such orders' : 'No orders yet'}>
                <p>{refusal ?? "Your client's orders appear here, refused ones too."}</p>
                <button onClick={() => act('order')}>Send an order from here</button>
              </Empty>
            )
          )}
        </section>
        <Violations />
      </div>
      <OrderStory id={shownId} />
    </>
  );
}
