import type { VenueConfig } from '../../src';
import type { Dice } from '../support/dice';

export const START_MS = Date.parse('2009-11-09T14:30:00Z');
export const TAKERS = ['BROKER', 'RETAIL', 'DEALER'];
export const MAKERS = ['MM1', 'MM2'];
/** Calls on XYZ at 50.00, and the prices around which they trade. */
export const CALLS = [
  { strike: 45, cents: 260 },
  { strike: 50, cents: 160 },
  { strike: 55, cents: 80 },
];

export type Call = (typeof CALLS)[number];
export const dollars = (cents: number) => (cents / 100).toFixed(2);
export const seriesOf = ({ strike }: Call) => `XYZ 2030-01-18 ${strike} C`;
export const osiOf = ({ strike }: Call) => `XYZ300118C000${strike}000`;

/** Any mix of the rules that may go together. */
export function anyConfig(dice: Dice) {
  const [dpm] = MAKERS;
  const XYZ = {
    algorithm: dice.pick(['price-time', 'pro-rata', 'uma']),
    overlays: dice.pick([[], ['customer'], ['customer', 'preferred', 'dpm']]),
    dpm,
    ...dice.pick([{}, { pennyImprovement: true }, { ticks: 'penny' }, { hybrid3: true }]),
    ...(dice.chance(75) && { hal: { exposure: '1s', allocation: '500ms' } }),
    ...(dice.chance(85) && { coa: { preferred: dice.chance(50) } }),
    cob: { nSecondGroup: dice.pick(['0s', '1s']), preferred: dice.chance(50) },
  };
  return {
    clock: dice.pick(['real', 'manual']),
    clockStart: new Date(START_MS).toISOString(),
    house: dice.pick([false, false, { respond: true }, { respond: true, walk: true, ordersPerSecond: 0.2 }]),
    classes: { XYZ },
    sessions: [
      { compId: 'BROKER', version: 'FIX.4.4' },
      { compId: 'RETAIL', version: dice.pick(['FIX.4.3', 'FIX.5.0SP1']) },
      { compId: 'DEALER', version: 'FIX.4.2', origin: 'broker-dealer', cancelOnDisconnect: dice.chance(50) },
      { compId: 'MM1', version: 'FIX.5.0SP2', origin: 'market-maker' },
      { compId: 'MM2', version: 'FIX.4.4', origin: 'market-maker', cancelOnDisconnect: dice.chance(50) },
      { compId: 'RISK', version: 'FIX.4.4', dropCopy: ['BROKER', 'DEALER'] },
    ],
  } as VenueConfig;
}
