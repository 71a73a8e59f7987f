name: A response can be changed or withdrawn, and keeps to the auction's tick
description: >
  Rule 6.53C(d)(iii) and (vii). Responses here move in nickels, so 0.97 is refused. MM1 offers 0.90 and
  withdraws. MM2 offers 0.95 and backs off to 1.00, which is all that the order gets.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s, netTick: 0.05 } }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.00, legs: *spread, auction: true }
  - respond: { party: MM1, ask: 0.97, askSize: 10 }
  - expect: { party: MM1, QuoteStatus: Rejected, Text: { contains: '0.05' } }
  - respond: { party: MM1, ask: 0.90, askSize: 10 }
  - respond: { party: MM2, ask: 0.95, askSize: 10 }
  - respond: { party: MM1, askSize: 0 }
  - respond: { party: MM2, ask: 1.00, askSize: 10 }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 10, LastPx: 1.00 }
  - expectNone: { party: MM1 }
