name: A market maker that was not at the best price when the auction began has no entitlement
description: >
  Rule 8.13. In the first auction MM3 quotes nothing, so three equal responses share 60 equally. Before the
  second it makes the best offer in the package, which qualifies it. Beside two others it then gets 40% of 60,
  and they get 18 each.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s, preferred: true } }
steps:
  - order: { party: BROKER, side: buy, qty: 60, price: 1.00, legs: *spread, auction: true, preferred: MM3 }
  - respond: { party: MM1, ask: 1.00, askSize: 60 }
  - respond: { party: MM2, ask: 1.00, askSize: 60 }
  - respond: { party: MM3, ask: 1.00, askSize: 60 }
  - expect: { party: MM3, MultiLegReportingType: 3, LastQty: 20 }

  - quote: { party: MM3, legs: *spread, ask: 1.10, askSize: 5 }
  - order: { party: BROKER, side: buy, qty: 60, price: 1.00, legs: *spread, auction: true, preferred: MM3 }
  - respond: { party: MM1, ask: 1.00, askSize: 60 }
  - respond: { party: MM2, ask: 1.00, askSize: 60 }
  - respond: { party: MM3, ask: 1.00, askSize: 60 }
  - expect: { party: MM3, MultiLegReportingType: 3, LastQty: 24 }
  - expect: { party: MM1, MultiLegReportingType: 3, LastQty: 18 }
