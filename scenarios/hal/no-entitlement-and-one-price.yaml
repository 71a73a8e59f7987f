name: A flashed order has one price and no entitlement
description: >
  Rule 6.14. A response at 1.20 is worse than the flash price and is refused. MM2 is both DPM and preferred, yet
  the order goes by the class's plain price-time, all to MM1, at the flash price although MM1 offered less.
venue:
  classes:
    XYZ: { overlays: [preferred, dpm], dpm: MM2, hal: true }
steps:
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.15, askSize: 50 }
  - order: { party: BROKER, id: a1, side: buy, qty: 20, price: 1.20, series: XYZ 2030-01-18 50 C, preferred: MM2 }
  - respond: { party: MM2, ask: 1.20, askSize: 20 }
  - expect: { party: MM2, QuoteStatus: Rejected }
  - respond: { party: MM1, ask: 1.10, askSize: 20 }
  - respond: { party: MM2, ask: 1.15, askSize: 20 }
  - expect: { party: MM1, LastQty: 20, LastPx: 1.15 }
  - expectNone: { party: MM2, LastQty: '*' }
