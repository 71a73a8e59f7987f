name: A quote is hit while its replacement is on the way
description: >
  The fill carries the old QuoteID and the old price. The new quote then shows its full size.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, id: q1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - fault: { party: MM1, kind: delay, on: in, delay: 50ms }
  - quote: { party: MM1, id: q2, series: XYZ 2030-01-18 50 C, ask: 2.20, askSize: 10 }
  - order: { party: BROKER, side: buy, qty: 4, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, ClOrdID: q1, LastQty: 4, LastPx: 2.10 }
  - advance: 50ms
  - expectBook: { series: XYZ 2030-01-18 50 C, asks: [10 @ 2.20] }
