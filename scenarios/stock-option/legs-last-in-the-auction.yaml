name: In a stock-option auction the leg books come last
description: >
  Rule 6.53C, Interpretation .06(c). The legs could fill all 10 at 48.00, and for a spread they would. Here the
  customer's 2 and the response's 5 go first, and the legs get 3.
define:
  - &buy-write [buy 100 XYZ, sell 1 XYZ 2030-01-18 50 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - cbsx: { symbol: XYZ, bid: 49.90, bidSize: 2000, ask: 50.00, askSize: 2000 }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 10 }
  - order: { party: CUSTOMER, side: sell, qty: 2, price: 48.00, legs: *buy-write }
  - order: { party: BROKER, side: buy, qty: 10, price: 48.00, legs: *buy-write, auction: true }
  - respond: { party: MM2, ask: 48.00, askSize: 5 }
  - expect: { party: CUSTOMER, MultiLegReportingType: 3, LastQty: 2 }
  - expect: { party: MM2, MultiLegReportingType: 3, LastQty: 5 }
  - expect: { party: MM1, LastQty: 3 }
