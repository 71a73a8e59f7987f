name: An auction fills the leg books, customers, earlier orders and then responses
description: >
  Rule 6.53C(d)(v) (SR-CBOE-2007-68). Of a buy of 100, the legs take 10, the customer 10 and the broker-dealer
  20. The responses share 60 by CUMA, in which MM1's 500 count only as the order's 100. MM1 gets 60 x (1/2 x 1/2
  + 1/2 x 100/150) = 35, and MM2 25.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: DEALER, side: sell, qty: 20, price: 1.00, legs: *spread, origin: broker-dealer }
  - order: { party: CUSTOMER, side: sell, qty: 10, price: 1.00, legs: *spread }
  - quote: { party: LEGS, series: XYZ 2030-01-18 50 C, ask: 2.00, askSize: 10 }
  - quote: { party: LEGS, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 100, price: 1.00, legs: *spread, auction: true }
  - respond: { party: MM1, ask: 1.00, askSize: 500 }
  - respond: { party: MM2, ask: 1.00, askSize: 50 }
  - advance: 1s
  - expect: { party: LEGS, StrikePrice: 50, LastQty: 10 }
  - expect: { party: CUSTOMER, MultiLegReportingType: 3, LastQty: 10 }
  - expect: { party: DEALER, MultiLegReportingType: 3, LastQty: 20 }
  - expect: { party: MM1, MultiLegReportingType: 3, LastQty: 35 }
  - expect: { party: MM2, MultiLegReportingType: 3, LastQty: 25 }
  - expectOrder: { party: BROKER, id: a1, status: filled, avgPx: 1.00 }
