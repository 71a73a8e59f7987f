import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import type { ChainJson } from '../../../venue/http/market-json';
import type { TradePrint } from '../../../venue/http/order-routes';
import { act } from '../act/acting';
import { symbolOf } from '../act/subject';
import { Empty, Panel } from '../parts/basics';
import { withQuery } from '../state/api';
import { useLive } from '../state/poll';
import { amend, route } from '../state/route';
import { useStore } from '../state/store';
import { useVenue } from '../state/venue';
import { Auctions } from './auctions';
import { Chain, Packages } from './chain';
import { Ladder } from './ladder';
import { Trades } from './trades';

/** The series that last traded, or else one that is quoted, or else the stock. */
function likelyKey({ stock, series }: ChainJson, trades: readonly TradePrint[]): string {
  const listed = new Set(series.map(({ key }) => key));
  const quoted = series.find(({ bid, ask }) => bid ?? ask) ?? series[0];
  return trades.find(({ key }) => listed.has(key))?.key ?? quoted?.key ?? stock.key;
}

function ClassView({ symbol, bookKey }: { symbol: string; bookKey?: string }): JSX.Element | null {
  const { value: chain } = useLive<ChainJson>(withQuery('/api/chain', { symbol }));
  const { value: trades } = useLive<TradePrint[]>('/api/trades', { once: true });
  useEffect(() => {
    if (!bookKey && chain && trades) amend({ key: likelyKey(chain, trades), symbol: undefined });
  }, [bookKey, chain, trades]);
  if (!chain || !bookKey) return null;
  return (
    <>
      <div class="stack">
        <Chain symbol={symbol} chain={chain} selected={bookKey} />
        <Packages packages={chain.packages} selected={bookKey} />
        <Auctions />
      </div>
      <div class="stack">
        <Ladder key={bookKey} bookKey={bookKey} />
        <Trades key={`trades ${bookKey}`} bookKey={bookKey} />
      </div>
    </>
  );
}

export function MarketView(): JSX.Element {
  const { symbols } = useVenue();
  const { key, symbol: named } = useStore(route).query;
  const symbol = key ? symbolOf(key) : (named ?? symbols[0]);
  if (symbols.length > 0) return <ClassView key={symbol} symbol={symbol} bookKey={key} />;
  return (
    <Panel title="Market" class="whole">
      <Empty title="Nothing is listed yet">
        <p>
          A class is listed when its first order or quote arrives. Its chain, books, auctions and trades then
          appear here.
        </p>
        <div class="buttons">
          <button onClick={() => act('order')}>Send an order</button>
          <button onClick={() => act('quote')}>Quote a series</button>
        </div>
      </Empty>
    </Panel>
  );
}
