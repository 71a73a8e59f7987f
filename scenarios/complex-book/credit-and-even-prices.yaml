name: A net price may be zero or a credit
description: >
  The buyer of the 55/50 spread as listed is paid 1.00, which is the same trade as selling the 50/55 spread at
  1.00. Each is told in its own terms.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BUYER, side: buy, qty: 5, price: 1.00, legs: *spread }
  - order: { party: BROKER, side: buy, qty: 5, price: -1.00, legs: [buy 1 XYZ 2030-01-18 55 C, sell 1 XYZ 2030-01-18 50 C] }
  - expect: { party: BROKER, MultiLegReportingType: 3, Side: Buy, LastQty: 5, LastPx: -1.00 }
  - expect: { party: BUYER, MultiLegReportingType: 3, Side: Buy, LastQty: 5, LastPx: 1.00 }
  - order: { party: BUYER, side: buy, qty: 5, price: 0, legs: *spread }
  - expectBook: { legs: *spread, bids: [5 @ 0] }
