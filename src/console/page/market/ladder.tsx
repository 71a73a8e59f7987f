import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { LadderJson, RungJson } from '../../../venue/http/ladder-json';
import type { InterestJson } from '../../../venue/http/market-json';
import { act } from '../act/acting';
import { kindOf } from '../act/subject';
import { Badge, Empty, Panel, StepButton } from '../parts/basics';
import { classes, count, percent } from '../parts/format';
import { withQuery } from '../state/api';
import { useLive } from '../state/poll';
import { linkTo } from '../state/route';

type Side = InterestJson['side'];

const COLUMNS = [
  ['Who', 'Who rests at this true price, first in line first'],
  ['Away', "The other exchanges' best quote"],
  ['Hidden', 'What truly rests here, but is displayed at a worse price or not at all'],
  ['Displayed', 'What the market is told'],
];

const describe = ({ party, size, origin, kind, allOrNone }: InterestJson): string =>
  `${party} ${size}: ${origin} ${kind}${allOrNone ? ', all or none' : ''}`;

function Interest({ interest }: { interest: InterestJson }): JSX.Element {
  const { kind, orderId, party, size } = interest;
  const text = `${party} ${count(size)}`;
  return kind === 'order' ? <a href={linkTo('orders', { id: orderId })}>{text}</a> : <span>{text}</span>;
}

function cellsOf(bookKey: string, rung: RungJson, side: Side, largest: number): JSX.Element[] {
  const { displayed, hidden, away, resting, count: all } = rung[side];
  // CBSX's scripted quote is displayed, but is nobody's order.
  const isAllNamed = kindOf(bookKey) === 'stock' && all === resting.length;
  const scripted = isAllNamed ? resting.reduce((left, { size }) => left - size, displayed + hidden) : 0;
  const size = (name: string, value: number): JSX.Element => {
    const opposite = side === 'buy' ? 'sell' : 'buy';
    const ticket = { key: bookKey, side: opposite, price: rung.price, qty: String(value) };
    return (
      <td key={`${side} ${name}`} class={`size ${side} ${name}`}>
        {value > 0 && (
          <button
            style={{ '--share': percent(value, largest) }}
            title={`Open a ticket to ${opposite} ${value} at ${rung.price}`}
            onClick={() => act('order', ticket)}
          >
            {count(value)}
          </button>
        )}
      </td>
    );
  };
  return [
    <td key={side} class={`in-line ${side}`} title={resting.map(describe).join('\n')}>
      {scripted > 0 && <span>CBSX quote {count(scripted)}</span>}
      {resting.map((interest) => (
        <Interest key={interest.orderId} interest={interest} />
      ))}
      {all > resting.length && <span>+{count(all - resting.length)}</span>}
    </td>,
    size('away', away),
    size('hidden', hidden),
    size('displayed', displayed),
  ];
}

function Tools({ bookKey, halted }: { bookKey: string; halted: boolean }): JSX.Element {
  const kind = kindOf(bookKey);
  const halting =
    kind === 'stock'
      ? { cbsx: { symbol: bookKey, halted: !halted } }
      : { [halted ? 'resume' : 'halt']: bookKey };
  return (
    <div class="buttons small">
      {halted && <Badge tone="warn">Halted</Badge>}
      <button onClick={() => act('order')}>Order</button>
      <button onClick={() => act(kind === 'stock' ? 'cbsx' : 'quote')}>Quote</button>
      {kind === 'series' && <button onClick={() => act('away')}>Away</button>}
      {kind !== 'package' && <StepButton step={halting}>{halted ? 'Resume' : 'Halt'}</StepButton>}
    </div>
  );
}

export function Ladder({ bookKey }: { bookKey: string }): JSX.Element {
  const { value: ladder } = useLive<LadderJson>(withQuery('/api/ladder', { key: bookKey }));
  const rungs = ladder?.rungs ?? [];
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () => scroller.current!.querySelector('.best-bid')?.scrollIntoView({ block: 'center' }),
    [rungs.length > 0],
  );
  const largest = Math.max(
    ...rungs.flatMap(({ buy, sell }) => [buy, sell].flatMap((at) => [at.displayed, at.hidden, at.away])),
  );
  const bestBid = rungs.find(({ buy }) => buy.displayed + buy.hidden + buy.away > 0);
  const heads = (side: Side): JSX.Element[] =>
    COLUMNS.map(([name, title], at) => (
      <th key={side + name} title={title} class={classes(side, at === 0 ? 'in-line' : 'size')}>
        {at === 0 ? (side === 'buy' ? 'Buyers' : 'Sellers') : name}
      </th>
    ));
  return (
    <Panel
      title="Depth"
      heading={<span title={bookKey}>{bookKey}</span>}
      tools={<Tools bookKey={bookKey} halted={ladder?.halted ?? false} />}
      class="ladder grow"
    >
      <div class="scroll" ref={scroller}>
        <table class="list">
          <thead>
            <tr>
              {heads('buy')}
              <th class="price">Price</th>
              {heads('sell').toReversed()}
            </tr>
          </thead>
          <tbody>
            {rungs.map((rung) => (
              <tr key={rung.price} class={classes(rung === bestBid && 'best-bid')}>
                {cellsOf(bookKey, rung, 'buy', largest)}
                <th scope="row" class="price">
                  {rung.price}
                </th>
                {cellsOf(bookKey, rung, 'sell', largest).toReversed()}
              </tr>
            ))}
          </tbody>
        </table>
        {ladder && rungs.length === 0 && <Empty>Nothing rests in this book.</Empty>}
      </div>
    </Panel>
  );
}
