name: An all-or-none order is hidden, and last at its price
description: >
  The all-or-none bid for 10 is the older one, yet only the plain bid for 5 shows. A sell of 12 fills the plain
  bid first, and the 7 left are too few. Once the seller has 10 to give, they trade in one piece.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: aon, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C, allOrNone: true }
  - order: { party: OTHER, id: plain, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [5 @ 2.00] }
  - order: { party: SELLER, side: sell, qty: 12, price: 2.00, series: XYZ 2030-01-18 50 C, tif: ioc }
  - expect: { party: OTHER, LastQty: 5 }
  - expectOrder: { party: BROKER, id: aon, cumQty: 0, leavesQty: 10 }
  - order: { party: SELLER, side: sell, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: aon, LastQty: 10, OrdStatus: Filled }
