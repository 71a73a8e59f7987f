name: What responses leave is linked, and what linkage leaves comes home
description: >
  Rule 6.14. Of a buy of 30, a response takes 5 and the other exchange has only 10. The last 15 are not flashed
  again. They take the venue's 12 at 1.20, and 3 are booked.
venue:
  classes:
    XYZ: { hal: true }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 1.20, askSize: 12 }
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.15, askSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 30, price: 1.20, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, MsgType: QuoteRequest }
  - respond: { party: MM1, ask: 1.15, askSize: 5 }
  - expect: { party: BROKER, LastQty: 5, LastPx: 1.15, LastMkt: XCBO }
  - expect: { party: BROKER, LastQty: 10, LastPx: 1.15, LastMkt: AWAY }
  - expect: { party: BROKER, LastQty: 12, LastPx: 1.20, LastMkt: XCBO }
  - expectNone: { party: MM1, MsgType: QuoteRequest }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [3 @ 1.20] }
