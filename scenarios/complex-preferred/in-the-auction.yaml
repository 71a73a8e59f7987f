name: The preferred market maker's entitlement in an auction
description: >
  Rule 8.13 (SR-CBOE-2009-070). MM2 had the best offer in one leg at the start, and is at the best net price at
  the end. The legs and the customer leave 80 of 100. With one other market maker there, MM2 gets 50% of that,
  ahead of the broker-dealer's 20. MM1 gets the last 20.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s, preferred: true } }
steps:
  - order: { party: DEALER, side: sell, qty: 20, price: 1.00, legs: *spread, origin: broker-dealer }
  - order: { party: CUSTOMER, side: sell, qty: 10, price: 1.00, legs: *spread }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.00, askSize: 10 }
  - quote: { party: LEGS, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 100, price: 1.00, legs: *spread, auction: true, preferred: MM2 }
  - respond: { party: MM1, ask: 1.00, askSize: 500 }
  - respond: { party: MM2, ask: 1.00, askSize: 50 }
  - advance: 1s
  - expect: { party: LEGS, LastQty: 10 }
  - expect: { party: CUSTOMER, MultiLegReportingType: 3, LastQty: 10 }
  - expect: { party: MM2, MultiLegReportingType: 3, LastQty: 40, Text: { contains: '8.13' } }
  - expect: { party: DEALER, MultiLegReportingType: 3, LastQty: 20 }
  - expect: { party: MM1, MultiLegReportingType: 3, LastQty: 20 }
