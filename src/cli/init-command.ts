import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { jsonSchemaText } from '../scenario/json-schemas';
import { UserError } from '../user-error';
import { writeFile } from './write-file';

const CONFIGURATION = `# yaml-language-server: $schema=.schemas/config.json
# Serve this with: fix-venue serve venue.yaml
compId: VENUE # your client's TargetCompID
listen: { host: 127.0.0.1, fix: 9878, http: 9879 }
# clock: manual # the market then moves only by the advance step
# data: ./venue-data # keeps orders and sequence numbers across restarts

# Without this list any CompID may log on, as a customer.
sessions:
  - { compId: BROKER, version: FIX.4.4 }
  - { compId: MM1, version: FIX.4.4, origin: market-maker }
  - { compId: MM2, version: FIX.4.4, origin: market-maker }

# Without this key any symbol trades, and the house quotes it.
classes:
  XYZ:
    algorithm: pro-rata # or price-time, or uma
    overlays: [customer] # customers go first at each price
    coa: { interval: 1s } # the auction for complex orders that ask for it
# house: true # house market makers and CBSX quote every series and stock
`;

const SCENARIO = `# yaml-language-server: $schema=.schemas/scenario.json
# Play this with: fix-venue run . --html report.html
name: A buy is shared pro-rata between two market makers
venue: venue.yaml
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 30, ask: 2.10, askSize: 30 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 10, ask: 2.10, askSize: 10 }
  - order: { party: BROKER, id: first, side: buy, qty: 8, price: 2.10, series: XYZ 2030-01-18 50 C }

  # Each expect waits for the party's next message that has all these fields.
  - expect: { party: BROKER, ClOrdID: first, OrdStatus: New }
  - expect: { party: BROKER, ClOrdID: first, OrdStatus: Filled, CumQty: 8, AvgPx: 2.10 }
  - expect: { party: MM1, LastQty: 6 }
  - expect: { party: MM2, LastQty: 2 }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [40 @ 2.00], asks: [32 @ 2.10] }
`;

export function runInit(folder: string): number {
  const files = { 'venue.yaml': CONFIGURATION, 'first-scenario.yaml': SCENARIO };
  const taken = Object.keys(files).find((name) => existsSync(join(folder, name)));
  if (taken)
    throw new UserError(
      `${join(folder, taken)} already exists, so nothing was written. Name another folder.`,
    );
  for (const [name, text] of Object.entries(files)) writeFile(join(folder, name), text);
  for (const name of ['config', 'scenario'] as const)
    writeFile(join(folder, '.schemas', `${name}.json`), jsonSchemaText(name));
  process.stdout.write(
    `Wrote venue.yaml, first-scenario.yaml and their schemas for editors in ${folder}. Next:\n` +
      `  fix-venue run ${folder}\n  fix-venue serve ${join(folder, 'venue.yaml')}\n`,
  );
  return 0;
}
