import type { JSX } from 'preact';
import { useRef } from 'preact/hooks';
import type { TradePrint } from '../../../venue/http/order-routes';
import { Empty, Panel } from '../parts/basics';
import { classes, count, counted, timeOfDay } from '../parts/format';
import { useSize } from '../parts/use-size';
import { withQuery } from '../state/api';
import { useLive } from '../state/poll';

const MOST_TRADES = 100;
const MARGIN = { top: 14, right: 58, bottom: 22, left: 12 };
const VOLUME_PX = 26;

/** Trades are spaced evenly, not by time, since on a manual clock many share one instant. */
function Plot({
  trades,
  width,
  height,
}: {
  trades: readonly TradePrint[];
  width: number;
  height: number;
}): JSX.Element {
  const byPrice = trades.toSorted((a, b) => Number(a.price) - Number(b.price));
  const [lowest, highest, last] = [byPrice[0].price, byPrice.at(-1)!.price, trades.at(-1)!];
  const range = Number(highest) - Number(lowest);
  const [right, floor] = [width - MARGIN.right, height - MARGIN.bottom];
  const slot = (right - MARGIN.left) / trades.length;
  const x = (at: number): number => MARGIN.left + slot * (at + 0.5);
  const y = (price: string): number =>
    MARGIN.top +
    (floor - VOLUME_PX - 10 - MARGIN.top) * (range > 0 ? (Number(highest) - Number(price)) / range : 0.5);
  const largest = Math.max(...trades.map(({ qty }) => qty));
  const barPx = Math.max(1, Math.min(14, slot - 1));
  const labels = [
    last.price,
    ...[highest, lowest].filter((price) => Math.abs(y(price) - y(last.price)) > 13),
  ];
  return (
    <svg
      width={width}
      height={height}
      role="img"
      aria-label={`${counted(trades.length, 'trade')}, from ${lowest} to ${highest}`}
    >
      {labels.map((price, at) => (
        <g key={at} class={classes('level', at === 0 && 'last')}>
          <line x1={MARGIN.left} x2={right} y1={y(price)} y2={y(price)} />
          <text x={right + 6} y={y(price) + 4}>
            {price}
          </text>
        </g>
      ))}
      <path
        d={trades
          .map(({ price }, at) => (at === 0 ? `M${x(0)} ${y(price)}` : `H${x(at)}V${y(price)}`))
          .join('')}
      />
      {trades.map(({ time, price, qty }, at) => {
        const barHeight = Math.max(1, (VOLUME_PX * qty) / largest);
        return (
          <g key={at}>
            <title>{`${qty} at ${price}, ${timeOfDay(time)}`}</title>
            <rect x={x(at) - barPx / 2} y={floor - barHeight} width={barPx} height={barHeight} />
            <circle cx={x(at)} cy={y(price)} r={trades.length > 40 ? 2 : 3.5} />
          </g>
        );
      })}
      <text x={MARGIN.left} y={height - 6}>
        {timeOfDay(trades[0].time).slice(0, 8)}
      </text>
      <text x={right} y={height - 6} text-anchor="end">
        {timeOfDay(last.time).slice(0, 8)}
      </text>
    </svg>
  );
}

function Chart({ trades }: { trades: readonly TradePrint[] }): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const size = useSize(box);
  const standing = trades.filter(({ amended }) => amended !== 'busted').toReversed();
  return (
    <div class="chart" ref={box}>
      {size.width > 0 && standing.length > 0 && <Plot trades={standing} {...size} />}
    </div>
  );
}

export function Trades({ bookKey }: { bookKey: string }): JSX.Element {
  const { value: trades = [] } = useLive<TradePrint[]>(
    withQuery('/api/trades', { key: bookKey, limit: MOST_TRADES }),
  );
  return (
    <Panel title="Trades" class="trades">
      {trades.length === 0 ? (
        <Empty>Nothing has traded in this book.</Empty>
      ) : (
        <div class="columns">
          <Chart trades={trades} />
          <div class="scroll" tabIndex={0}>
            <table class="list">
              <tbody>
                {trades.map(({ time, qty, price, market, amended }, at) => (
                  <tr key={at} class={classes(amended && 'amended')} title={amended ?? undefined}>
                    <td class="muted">{timeOfDay(time).slice(0, 8)}</td>
                    <td class="number">{count(qty)}</td>
                    <td class="number">
                      <b>{price}</b>
                    </td>
                    <td class="muted">{market}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          </div>
        </div>
      )}
    </Panel>
  );
}
