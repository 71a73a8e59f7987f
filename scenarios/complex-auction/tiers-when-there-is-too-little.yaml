name: A later tier gets only what the earlier ones leave
description: >
  Rule 6.53C(d)(v). The class is price-time, but an auction has its own algorithms. The first buy, of 20, goes
  wholly to the leg books, where UMA splits the 50 call 7.5 to 12.5. Of the second, of 45, the legs take their
  last 20 and the customer 5. The broker-dealers share 20 by UMA, and the response gets nothing.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: DEALER1, side: sell, qty: 10, price: 1.00, legs: *spread, origin: broker-dealer }
  - order: { party: DEALER2, side: sell, qty: 30, price: 1.00, legs: *spread, origin: broker-dealer }
  - order: { party: CUSTOMER, side: sell, qty: 5, price: 1.00, legs: *spread }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.00, askSize: 10 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.00, askSize: 30 }
  - quote: { party: MM3, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 40 }
  - order: { party: BROKER, side: buy, qty: 20, price: 1.00, legs: *spread, auction: true }
  - expect: { party: MM1, LastQty: 8 }
  - expect: { party: MM2, LastQty: 12 }
  - expectNone: { party: CUSTOMER, LastQty: '*' }

  - order: { party: BROKER, side: buy, qty: 45, price: 1.00, legs: *spread, auction: true }
  - respond: { party: MM4, ask: 1.00, askSize: 45 }
  - expect: { party: CUSTOMER, MultiLegReportingType: 3, LastQty: 5 }
  - expect: { party: DEALER1, MultiLegReportingType: 3, LastQty: 8 }
  - expect: { party: DEALER2, MultiLegReportingType: 3, LastQty: 12 }
  - expectNone: { party: MM4, LastQty: '*' }
