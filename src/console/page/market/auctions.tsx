import type { JSX } from 'preact';
import type { AuctionJson, InterestJson } from '../../../venue/http/market-json';
import { act } from '../act/acting';
import { Badge, Empty, Panel, StepButton } from '../parts/basics';
import { percent } from '../parts/format';
import { useLive } from '../state/poll';
import { linkTo } from '../state/route';
import { useMarketNow } from '../state/venue';

const MOST_AUCTIONS = 20;

const terms = ({ party, side, size, price }: InterestJson): string =>
  `${party} ${side}s ${size} at ${price ?? 'market'}`;

function Auction({ auction }: { auction: AuctionJson }): JSX.Element {
  const { id, kind, key, phase, started, ends, orders, responses } = auction;
  const leftMs = Math.max(0, Date.parse(ends) - useMarketNow(50));
  return (
    <li>
      <div class="buttons">
        <Badge tone="info">{kind.toUpperCase()}</Badge>
        <b class="name" title={key}>
          {key}
        </b>
        <span role="timer">{(leftMs / 1000).toFixed(1)} s</span>
      </div>
      <div class="meter" aria-hidden>
        <span style={{ width: percent(leftMs, Date.parse(ends) - Date.parse(started)) }} />
      </div>
      <p>
        {orders.map((order) => (
          <a key={order.orderId} href={linkTo('orders', { id: order.orderId })}>
            {terms(order)}
          </a>
        ))}
        <span class="muted">{responses.map(terms).join(', ') || 'No response yet'}</span>
      </p>
      <div class="buttons small">
        <button onClick={() => act('respond', { auction: id })}>Respond…</button>
        <StepButton step={{ advance: `${Math.max(1, Math.ceil(leftMs))}ms` }}>Advance to its end</StepButton>
        <span class="muted">{phase} period</span>
      </div>
    </li>
  );
}

export function Auctions(): JSX.Element {
  const { value: auctions = [] } = useLive<AuctionJson[]>('/api/auctions');
  return (
    <Panel title="Auctions" class="auctions">
      <ul class="scroll">
        {auctions.slice(0, MOST_AUCTIONS).map((auction) => (
          <Auction key={auction.id} auction={auction} />
        ))}
        {auctions.length === 0 && <Empty>No flash or auction is running.</Empty>}
      </ul>
    </Panel>
  );
}
