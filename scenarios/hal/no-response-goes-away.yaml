name: An order that nobody answers is linked to the better exchange
description: >
  Rule 6.14. The buy is flashed at 1.15 for one second. Nobody responds, so it buys its 30 at the other
  exchange, and the venue's offer of 1.20 is untouched.
venue:
  clock: manual
  classes:
    XYZ: { algorithm: pro-rata, hal: { exposure: 1s, allocation: 1s } }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 1.20, askSize: 100 }
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.15, askSize: 50 }
  - order: { party: BROKER, id: a1, side: buy, qty: 30, price: 1.20, series: XYZ 2030-01-18 50 C }
  - advance: 999ms
  - expectNone: { party: BROKER, LastQty: '*' }
  - advance: 1ms
  - expect: { party: BROKER, OrdStatus: Filled, LastQty: 30, LastPx: 1.15, LastMkt: AWAY }
  - expectBook: { series: XYZ 2030-01-18 50 C, asks: [100 @ 1.20] }
