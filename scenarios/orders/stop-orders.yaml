name: A stop order waits until the market reaches its stop price
description: >
  Two buys have a stop at 2.10. A trade at 2.05 leaves them asleep, and one at 2.10 wakes both. The plain stop
  becomes a market order and pays 2.20. The stop-limit becomes a bid at 2.15.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.05, askSize: 1 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 1 }
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.20, askSize: 50 }
  - order: { party: BROKER, id: stop, side: buy, qty: 5, series: XYZ 2030-01-18 50 C, stop: 2.10 }
  - order: { party: BROKER, id: stop-limit, side: buy, qty: 5, price: 2.15, series: XYZ 2030-01-18 50 C, stop: 2.10 }
  - order: { party: OTHER, side: buy, qty: 1, price: 2.05, series: XYZ 2030-01-18 50 C }
  - expectNone: { party: BROKER, LastQty: '*' }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [] }
  - order: { party: OTHER, side: buy, qty: 1, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: stop, LastQty: 5, LastPx: 2.20 }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [5 @ 2.15] }
