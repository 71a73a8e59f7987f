name: A bust gives a working order its quantity back
description: >
  CumQty goes down, which clients seldom expect, and all 10 are on the book again.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: SELLER, side: sell, qty: 4, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, CumQty: 4, LeavesQty: 6 }
  - bust: { party: BROKER, id: a1 }
  - expect: { party: BROKER, ExecType: TradeCancel, CumQty: 0, LeavesQty: 10, OrdStatus: New }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [10 @ 2.00] }
