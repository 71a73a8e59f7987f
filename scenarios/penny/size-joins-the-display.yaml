name: Penny interest adds its size to the displayed price, and trades first
description: >
  Rule 6.13B(a)(2). A quote bids 1.05 for 20 and an order 1.08 for 10, so the market shows 1.05 for 30. An offer
  is rounded the other way, from 1.11 up to 1.15. A sell of 15 at 1.05 gets 1.08 for its first 10.
venue:
  classes:
    XYZ: { pennyImprovement: true }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 1.05, bidSize: 20 }
  - order: { party: BUYER, side: buy, qty: 10, price: 1.08, series: XYZ 2030-01-18 50 C }
  - order: { party: SELLER, side: sell, qty: 7, price: 1.11, series: XYZ 2030-01-18 50 C }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [30 @ 1.05], asks: [7 @ 1.15] }
  - order: { party: BROKER, side: sell, qty: 15, price: 1.05, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, LastQty: 10, LastPx: 1.08 }
  - expect: { party: BROKER, LastQty: 5, LastPx: 1.05, AvgPx: 1.07 }
