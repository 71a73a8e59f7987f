name: A quote replaces the last one, and each side keeps or loses its own place
description: >
  MM1 quotes first, then lowers its bid size and raises its offer size. The bid stays in front of MM2, and the
  offer goes behind. A quote's fill carries the QuoteID as its ClOrdID.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 10, ask: 2.10, askSize: 10, id: first }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 10, ask: 2.10, askSize: 10 }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 5, ask: 2.10, askSize: 20, id: second }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [15 @ 2.00], asks: [30 @ 2.10] }
  - order: { party: BROKER, side: sell, qty: 2, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, ClOrdID: second, Side: Buy, LastQty: 2 }
  - order: { party: BROKER, side: buy, qty: 3, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM2, Side: Sell, LastQty: 3 }
  - expectNone: { party: MM1 }
