name: The best price trades first, at the resting price
description: >
  A buy of 15 at 2.20 takes the 10 at 2.05, although they came later, and then 5 at 2.10. It never pays its own
  limit. The average is (10 x 2.05 + 5 x 2.10) / 15, given to eight decimals. The New report always comes before
  the fills.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.05, askSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 15, price: 2.20, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a1, ExecType: New, CumQty: 0, LeavesQty: 15 }
  - expect: { party: BROKER, OrdStatus: PartiallyFilled, LastQty: 10, LastPx: 2.05, LeavesQty: 5, LastMkt: XCBO }
  - expect: { party: BROKER, OrdStatus: Filled, LastQty: 5, LastPx: 2.10, CumQty: 15, AvgPx: 2.06666667 }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [], asks: [5 @ 2.10] }
