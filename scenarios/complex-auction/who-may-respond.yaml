name: An agent for an order at the top of the complex book may respond, as a customer
description: >
  Rule 6.53C(d)(iii) and (v)(2). TOP has the best offer in the package and BEHIND does not, so only TOP may
  respond. Its response is a customer's, and goes before the market maker's earlier one.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  sessions:
    - { compId: BROKER }
    - { compId: TOP, notices: true }
    - { compId: BEHIND, notices: true }
    - { compId: MM1, origin: market-maker }
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: TOP, side: sell, qty: 5, price: 1.05, legs: *spread }
  - order: { party: BEHIND, side: sell, qty: 5, price: 1.10, legs: *spread }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.00, legs: *spread, auction: true }
  - respond: { party: MM1, ask: 1.00, askSize: 10 }
  - respond: { party: BEHIND, ask: 1.00, askSize: 8 }
  - expect: { party: BEHIND, QuoteStatus: Rejected }
  - respond: { party: TOP, ask: 1.00, askSize: 8 }
  - expect: { party: TOP, MultiLegReportingType: 3, LastQty: 8 }
  - expect: { party: MM1, MultiLegReportingType: 3, LastQty: 2 }
