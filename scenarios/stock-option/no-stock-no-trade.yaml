name: No option leg trades unless CBSX executes the stock
description: >
  Rule 6.53C, Interpretation .06(a). While CBSX is halted the call is left alone. When it reopens it refuses the
  stock leg, and the call is still untouched. The order keeps resting, and trades on the next change in the
  stock's market.
define:
  - &buy-write [buy 100 XYZ, sell 1 XYZ 2030-01-18 50 C]
venue:
  classes: { XYZ: {} }
steps:
  - cbsx: { symbol: XYZ, ask: 50.00, askSize: 1000 }
  - cbsx: { symbol: XYZ, halted: true }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 48.00, legs: *buy-write }
  - cbsx: { symbol: XYZ, halted: false, refuse: 1 }
  - expectNone: { party: MM1, for: 1s }
  - expectOrder: { party: BROKER, id: a1, cumQty: 0, leavesQty: 5 }
  - cbsx: { symbol: XYZ, ask: 50.00, askSize: 900 }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 5, LastPx: 48.00 }
  - expect: { party: MM1, LastQty: 5 }
