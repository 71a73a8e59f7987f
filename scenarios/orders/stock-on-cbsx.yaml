name: A plain stock order trades on CBSX
description: >
  An order with only a symbol is for the stock. It takes the 300 shares that CBSX offers, which are then gone,
  and its other 200 rest there until a seller comes.
venue:
  classes: { XYZ: {} }
steps:
  - cbsx: { symbol: XYZ, bid: 49.98, bidSize: 1000, ask: 50.00, askSize: 300 }
  - order: { party: BROKER, id: a1, side: buy, qty: 500, price: 50.00, symbol: XYZ }
  - expect: { party: BROKER, LastQty: 300, LastPx: 50.00, LastMkt: CBSX, LeavesQty: 200 }
  - expectBook: { symbol: XYZ, bids: [200 @ 50.00, 1000 @ 49.98], asks: [] }
  - order: { party: SELLER, side: sell-short, qty: 200, price: 49.99, symbol: XYZ }
  - expect: { party: BROKER, LastQty: 200, LastPx: 50.00, OrdStatus: Filled }
