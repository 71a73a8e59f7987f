name: A better order on the same side ends the auction and starts its own
description: >
  Rule 6.53C(d)(viii)(3). The second buy pays more, yet it stands behind the first. MM1's 14 give the first its
  10 and the second 4. A new auction then runs for the second order's other 6.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  clock: manual
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: FIRST, side: buy, qty: 10, price: 1.00, legs: *spread, auction: true }
  - expect: { party: MM1, MsgType: QuoteRequest, OrderQty: 10 }
  - respond: { party: MM1, ask: 1.00, askSize: 14 }
  - order: { party: SECOND, side: buy, qty: 10, price: 1.02, legs: *spread, auction: true }
  - expect: { party: FIRST, MultiLegReportingType: 3, LastQty: 10, LastPx: 1.00 }
  - expect: { party: SECOND, MultiLegReportingType: 3, LastQty: 4, LastPx: 1.00 }
  - expect: { party: MM1, MsgType: QuoteRequest, OrderQty: 6 }
  - respond: { party: MM1, ask: 1.01, askSize: 6 }
  - advance: 1s
  - expect: { party: SECOND, MultiLegReportingType: 3, LastQty: 6, LastPx: 1.01 }
