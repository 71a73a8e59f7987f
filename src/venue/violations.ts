import type { Venue } from './venue';

export interface ViolationJson {
  readonly rule: string;
  readonly text: string;
  readonly [detail: string]: unknown;
}

const QUOTING_DUTY_PERCENT = 90;

/** The exposure breaches so far, then each preferred market maker that now falls short of its quoting duty. */
export function violationsOf({ history, view }: Venue): ViolationJson[] {
  const shortfalls = view
    .quotingDuties()
    .filter(({ met }) => !met)
    .map(({ member, symbol, quotedSeries, listedSeries }) => {
      const percent = Math.floor((100 * quotedSeries) / listedSeries);
      const text =
        `${member} quotes ${quotedSeries} of the ${listedSeries} series of ${symbol} (${percent}%). ` +
        `A preferred market maker must quote ${QUOTING_DUTY_PERCENT}%.`;
      return { rule: '8.13', party: member, symbol, quotedSeries, listedSeries, percent, text };
    });
  return [...history.violations().map((violation) => ({ ...violation })), ...shortfalls];
}
