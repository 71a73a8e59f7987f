name: An order on the same side joins the auction, behind the first
description: >
  Rule 6.53C(d)(vii) and (viii)(2). The second buy gets no auction of its own, and does not extend this one.
  MM1's 15 fill the first order's 10, and the excess of 5 goes to the second, whose other 5 are booked.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  clock: manual
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: FIRST, side: buy, qty: 10, price: 1.00, legs: *spread, auction: true }
  - expect: { party: MM1, MsgType: QuoteRequest }
  - advance: 600ms
  - order: { party: SECOND, side: buy, qty: 10, price: 1.00, legs: *spread, auction: true }
  - expectNone: { party: MM1 }
  - respond: { party: MM1, ask: 1.00, askSize: 15 }
  - advance: 400ms
  - expect: { party: FIRST, MultiLegReportingType: 3, LastQty: 10 }
  - expect: { party: SECOND, MultiLegReportingType: 3, LastQty: 5 }
  - expectBook: { legs: *spread, bids: [5 @ 1.00] }
