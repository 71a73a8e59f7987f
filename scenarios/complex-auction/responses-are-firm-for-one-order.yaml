name: A response no larger than the order is not firm for one that joins
description: >
  Rule 6.53C(d)(vii). Two responses of 10 share the first order's 10. Neither exceeds its size, so their other
  halves expire, and the order that joined is booked whole.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: FIRST, side: buy, qty: 10, price: 1.00, legs: *spread, auction: true }
  - order: { party: SECOND, side: buy, qty: 10, price: 1.00, legs: *spread, auction: true }
  - respond: { party: MM1, ask: 1.00, askSize: 10 }
  - respond: { party: MM2, ask: 1.00, askSize: 10 }
  - expect: { party: MM1, MultiLegReportingType: 3, LastQty: 5 }
  - expect: { party: MM2, MultiLegReportingType: 3, LastQty: 5 }
  - expectBook: { legs: *spread, bids: [10 @ 1.00], asks: [] }
