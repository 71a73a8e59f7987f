name: Responses trade at their own prices, best first, and the rest is booked
description: >
  Rule 6.53C(d)(iv) to (vi). Nothing trades until the three seconds are up. Then a buy of 20 at 1.00 gets 5 at
  0.97 and 5 at 0.99. The response at 1.01 is beyond its limit and expires, and the last 10 rest in the complex
  order book.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  clock: manual
  classes:
    XYZ: { coa: { interval: 3s } }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 20, price: 1.00, legs: *spread, auction: true }
  - respond: { party: MM1, ask: 0.99, askSize: 5 }
  - respond: { party: MM2, ask: 0.97, askSize: 5 }
  - respond: { party: MM3, ask: 1.01, askSize: 50 }
  - advance: 2999ms
  - expectNone: { party: BROKER, LastQty: '*' }
  - advance: 1ms
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 5, LastPx: 0.97 }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 5, LastPx: 0.99, AvgPx: 0.98 }
  - expectBook: { legs: *spread, bids: [10 @ 1.00], asks: [] }
