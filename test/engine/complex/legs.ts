import { type Leg, seriesOf, type Side, stockOf } from '../../../src/engine/instrument';

export const usd = (dollars: number) => Math.round(dollars * 1e6);

/** `50C`, `45P 2030-02-15` or a stock's symbol. Options are on XYZ. */
export function instrumentOf(text: string) {
  const [, strike, right, expiry = '2030-01-18'] = /^(\d+)([CP])(?: (.+))?$/.exec(text) ?? [];
  return strike ? seriesOf('XYZ', expiry, usd(Number(strike)), right as 'C' | 'P') : stockOf(text);
}

/** `buy 100 XYZ, sell 1 50C` */
export const legsOf = (text: string): Leg[] =>
  text.split(', ').map((leg) => {
    const [side, ratio, ...name] = leg.split(' ');
    return { instrument: instrumentOf(name.join(' ')), ratio: Number(ratio), side: side as Side };
  });
