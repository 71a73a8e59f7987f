name: Two penny orders trade at the resting one's price
description: >
  Rule 6.13B (SR-CBOE-2007-39). A bid of 1.08 shows as 1.05. A sell at 1.06 would show as 1.10, but it meets the
  hidden bid. The later order gets the improvement, so they trade at 1.08.
venue:
  classes:
    XYZ: { pennyImprovement: true }
steps:
  - order: { party: BUYER, side: buy, qty: 10, price: 1.08, series: XYZ 2030-01-18 50 C }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [10 @ 1.05] }
  - order: { party: SELLER, side: sell, qty: 10, price: 1.06, series: XYZ 2030-01-18 50 C }
  - expect: { party: SELLER, LastQty: 10, LastPx: 1.08 }
  - expect: { party: BUYER, LastQty: 10, LastPx: 1.08 }
