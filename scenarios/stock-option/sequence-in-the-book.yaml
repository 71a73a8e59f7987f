name: Stock-option orders meet each other first, then the legs, then market makers
description: >
  Rule 6.53C, Interpretation .06(b). Everything is offered at 48.00. A buy of 3 takes the customer's 2 and 1
  from the older broker-dealer, with the stock crossed on CBSX. A buy of 5 takes the broker-dealer's last, then
  3 from the legs, and only then 1 from the oldest of all, MM2's quote.
define:
  - &buy-write [buy 100 XYZ, sell 1 XYZ 2030-01-18 50 C]
venue:
  classes: { XYZ: {} }
steps:
  - cbsx: { symbol: XYZ, bid: 49.90, bidSize: 1000, ask: 50.00, askSize: 1000 }
  - quote: { party: MM2, legs: *buy-write, ask: 48.00, askSize: 10 }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 3 }
  - order: { party: DEALER, side: sell, qty: 2, price: 48.00, legs: *buy-write, origin: broker-dealer }
  - order: { party: CUSTOMER, side: sell, qty: 2, price: 48.00, legs: *buy-write }
  - order: { party: BROKER, side: buy, qty: 3, price: 48.00, legs: *buy-write }
  - expect: { party: CUSTOMER, MultiLegReportingType: 3, LastQty: 2 }
  - expect: { party: CUSTOMER, LastMkt: CBSX, Side: Sell, LastQty: 200, LastPx: 50.00 }
  - expect: { party: DEALER, MultiLegReportingType: 3, LastQty: 1 }
  - expectNone: { party: MM1 }

  - order: { party: BROKER, side: buy, qty: 5, price: 48.00, legs: *buy-write }
  - expect: { party: DEALER, MultiLegReportingType: 3, LastQty: 1 }
  - expect: { party: MM1, LastQty: 3 }
  - expect: { party: MM2, MultiLegReportingType: 3, LastQty: 1 }
