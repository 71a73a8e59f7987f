name: At one net price the leg books go first, and then the class's algorithm
description: >
  Rule 6.53C(c)(ii). A better net price goes first, so 2 trade at 0.99. At 1.00 the legs offer 10, and trade
  before the older complex orders. Those share the last 8 pro-rata, 10 to 30.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { algorithm: pro-rata }
steps:
  - order: { party: SELLER1, side: sell, qty: 10, price: 1.00, legs: *spread }
  - order: { party: SELLER2, side: sell, qty: 30, price: 1.00, legs: *spread }
  - order: { party: SELLER3, side: sell, qty: 2, price: 0.99, legs: *spread }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.00, askSize: 10 }
  - quote: { party: MM1, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 20, price: 1.00, legs: *spread }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 2, LastPx: 0.99 }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 10, LastPx: 1.00 }
  - expect: { party: SELLER1, MultiLegReportingType: 3, LastQty: 2 }
  - expect: { party: SELLER2, MultiLegReportingType: 3, LastQty: 6 }
