name: Hidden penny interest is swept before the crowd trades
description: >
  Rule 6.13B(c). The crowd offers 1.13 and cannot see the offers of 1.12 and 1.13 in the book. Those trade
  first, 3 and 2, and the crowd gets the other 5. The hidden offer of 1.14 is not reached.
venue:
  classes:
    XYZ: { pennyImprovement: true }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.15, series: XYZ 2030-01-18 50 C }
  - floor: { party: BROKER, id: a1, action: take }
  - order: { party: SELLER, side: sell, qty: 3, price: 1.12, series: XYZ 2030-01-18 50 C }
  - order: { party: SELLER, side: sell, qty: 2, price: 1.13, series: XYZ 2030-01-18 50 C }
  - order: { party: SELLER, side: sell, qty: 4, price: 1.14, series: XYZ 2030-01-18 50 C }
  - floor: { party: BROKER, id: a1, action: trade, crowd: [{ price: 1.13, size: 10 }] }
  - expect: { party: SELLER, LastQty: 3, LastPx: 1.12 }
  - expect: { party: SELLER, LastQty: 2, LastPx: 1.13 }
  - expect: { party: BROKER, LastQty: 5, LastPx: 1.13, OrdStatus: Filled }
  - expectBook: { series: XYZ 2030-01-18 50 C, asks: [4 @ 1.15] }
