import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { ChainJson, TopJson } from '../../../venue/http/market-json';
import { legsOf } from '../act/subject';
import { Badge, Empty, Panel, Picker } from '../parts/basics';
import { count } from '../parts/format';
import { reveal } from '../parts/list-keys';
import { amend } from '../state/route';
import { useVenue } from '../state/venue';

const MOST_PACKAGES = 200;

interface TopProps {
  readonly top: TopJson | undefined;
  readonly selected: string;
  readonly label?: JSX.Element;
}

/** A book's best prices, as the button that opens it. */
function Top({ top, selected, label }: TopProps): JSX.Element {
  if (!top) return <span />;
  const { key, bid, ask, halted } = top;
  return (
    <button
      class="top-of-book"
      title={key}
      aria-label={key}
      aria-pressed={key === selected}
      ref={key === selected ? reveal : undefined}
      onClick={() => amend({ key })}
    >
      {label}
      <small>{bid && count(bid.size)}</small>
      <span class={bid ? 'buy' : 'muted'}>{bid?.price ?? '–'}</span>
      <span class={ask ? 'sell' : 'muted'}>{ask?.price ?? '–'}</span>
      <small>{halted ? <Badge tone="warn">halt</Badge> : ask && count(ask.size)}</small>
    </button>
  );
}

const Columns = ({ noun }: { noun: string }): JSX.Element => (
  <span class="top-of-book">
    <span class="right">{noun}</span>
    <span>Size</span>
    <span>Bid</span>
    <span>Ask</span>
    <span>Size</span>
  </span>
);

const PackageName = ({ legs }: { legs: readonly string[] }): JSX.Element => (
  <span class="name legs-of">
    {legs.map((leg, at) => (
      <span key={at}>{at < legs.length - 1 ? `${leg}, ` : leg}</span>
    ))}
  </span>
);

export function Chain({
  symbol,
  chain,
  selected,
}: {
  symbol: string;
  chain: ChainJson;
  selected: string;
}): JSX.Element {
  const { symbols } = useVenue();
  const [chosen, setChosen] = useState<string>();
  const expiries = [...new Set(chain.series.map(({ expiry }) => expiry))];
  const expiry = chosen ?? chain.series.find(({ key }) => key === selected)?.expiry ?? expiries[0];
  const strikes = new Map<string, { C?: TopJson; P?: TopJson }>();
  for (const series of chain.series)
    if (series.expiry === expiry)
      strikes.set(series.strike, { ...strikes.get(series.strike), [series.right]: series });
  const tools = (
    <>
      <Picker
        label="Class"
        options={symbols}
        value={symbol}
        onChoose={(symbol) => amend({ symbol, key: undefined })}
      />
      {expiry && <Picker label="Expiry" options={expiries} value={expiry} onChoose={setChosen} />}
    </>
  );
  const stock = (
    <span class="name">
      <b>{symbol}</b> stock on CBSX
    </span>
  );
  return (
    <Panel title="Option chain" tools={tools} class="chain grow">
      <div class="books stock">
        <Top top={chain.stock} selected={selected} label={stock} />
      </div>
      <div class="strike head" aria-hidden>
        <Columns noun="Calls" />
        <span>Strike</span>
        <Columns noun="Puts" />
      </div>
      <div class="scroll">
        {[...strikes].map(([strike, { C, P }]) => (
          <div class="strike" key={strike}>
            <Top top={C} selected={selected} />
            <b>{strike}</b>
            <Top top={P} selected={selected} />
          </div>
        ))}
        {strikes.size === 0 && <Empty>A series is listed when it is first used.</Empty>}
      </div>
    </Panel>
  );
}

export function Packages({
  packages,
  selected,
}: {
  packages: ChainJson['packages'];
  selected: string;
}): JSX.Element {
  return (
    <Panel title="Complex order book" class="packages">
      <div class="scroll books">
        {packages.slice(-MOST_PACKAGES).map((top) => (
          <Top key={top.key} top={top} selected={selected} label={<PackageName legs={legsOf(top.key)} />} />
        ))}
        {packages.length === 0 && <Empty>No package has been entered in this class.</Empty>}
      </div>
    </Panel>
  );
}
