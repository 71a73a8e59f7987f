name: A resting ratio spread trades in whole packages, as the legs allow
description: >
  Rule 6.53C(c)(ii)(1). Each package sells two of the 55 call, so a bid for 5 is enough for two packages, and
  one contract is left. When a bid at a better price comes, the other three trade at once, at 2.10 - 2 x 1.05 =
  0.
define:
  - &ratio [buy 1 XYZ 2030-01-18 50 C, sell 2 XYZ 2030-01-18 55 C]
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - quote: { party: MM2, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 5 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 0.10, legs: *ratio }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 2, LastPx: 0.10, LeavesQty: 3 }
  - expectBook: { series: XYZ 2030-01-18 55 C, bids: [1 @ 1.00] }
  - quote: { party: MM3, series: XYZ 2030-01-18 55 C, bid: 1.05, bidSize: 6 }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 3, LastPx: 0, OrdStatus: Filled }
