import type { FixVersion } from '../../src/fix/versions';
import type { Received, TestClient } from '../support/test-client';
import { testVenue } from '../support/venues';

export const CALL = 'XYZ 2030-01-18 50 C';
export const CALL_55 = 'XYZ 2030-01-18 55 C';
export const OSI = 'XYZ   300118C00050000';

const callLeg = (strike: number, side: number) =>
  `600=XYZ|608=OCXXXX|611=20300118|612=${strike}|623=1|624=${side}`;
export const BUY_WRITE = `55=XYZ|555=2|600=XYZ|608=ESXXXX|623=100|624=1|${callLeg(50, 2)}`;
export const SPREAD = `55=XYZ|555=2|${callLeg(50, 1)}|${callLeg(55, 2)}`;

/** The 50 call as a stock client of that version names it. */
export function call(version: FixVersion = 'FIX.4.4'): string {
  if (version === 'FIX.4.0') return `55=${OSI}`;
  if (version < 'FIX.4.3') return '55=XYZ|167=OPT|200=203001|205=18|201=1|202=50';
  return '55=XYZ|461=OCXXXX|541=20300118|202=50';
}

/** Later fields take the place of earlier ones with the same tag; `44=` leaves one out. */
function merged(...parts: string[]): string {
  const fields = parts.join('|').split('|').filter(Boolean);
  const byTag = new Map(fields.map((field) => [field.slice(0, field.indexOf('=')), field]));
  return [...byTag.values()].filter((field) => !field.endsWith('=')).join('|');
}

const time = (version: FixVersion) => (version >= 'FIX.4.2' ? '60=now' : '');

/** By default a buy of 10 at 1.00. */
export const order = ({ version }: TestClient, fields: string) =>
  merged('35=D|21=1', call(version), '54=1|38=10|40=2|44=1.00', time(version), fields);
export const replace = (client: TestClient, fields: string) => order(client, `35=G|${fields}`);
export const cancel = ({ version }: TestClient, fields: string) =>
  merged('35=F', call(version), '54=1|38=10', version === 'FIX.4.0' ? '125=F' : time(version), fields);
export const status = ({ version }: TestClient, fields: string) =>
  merged('35=H', call(version), '54=1', fields);
export const multileg = (legs: string, fields: string) =>
  `${merged('35=AB|21=1|54=1|40=2|60=now', fields)}|${legs}`;

/** One line a message, of those of the tags that it has. */
export const show = (messages: Received[], ...tags: number[]) =>
  messages.map((message) =>
    tags
      .filter((tag) => tag in message)
      .map((tag) => `${tag}=${message[tag]}`)
      .join(' '),
  );

/** A venue with BROKER on the given version, and a cast of others. */
export async function floor(version: FixVersion = 'FIX.4.4', rules: object = {}, more: object[] = []) {
  const venue = await testVenue({
    sessions: [
      { compId: 'BROKER', version },
      { compId: 'OTHER', version: 'FIX.4.4' },
      { compId: 'MM1', version: 'FIX.4.4', origin: 'market-maker' },
      { compId: 'MM2', version: 'FIX.5.0SP2', origin: 'market-maker' },
      ...more,
    ],
    classes: { XYZ: rules },
  } as any);
  const broker = await venue.connect({ version });
  const step = (written: object) => venue.step(written as any);
  let count = 0;
  const sell = (qty: number, price: number, series = CALL) =>
    step({ order: { party: 'OTHER', id: `s${++count}`, side: 'sell', qty, price, series } });
  return { venue, broker, step, sell };
}
