name: A market maker that is not at the auction's best price has no entitlement
description: >
  Rule 8.13. MM3 qualifies at the start, but MM1 responds a cent better for 10. At the second price MM3 is just
  one of three, and gets a third of the other 60 instead of 40%.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s, preferred: true } }
steps:
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - order: { party: BROKER, side: buy, qty: 70, price: 1.00, legs: *spread, auction: true, preferred: MM3 }
  - respond: { party: MM1, ask: 0.99, askSize: 10 }
  - respond: { party: MM2, ask: 1.00, askSize: 70 }
  - respond: { party: MM3, ask: 1.00, askSize: 70 }
  - respond: { party: MM4, ask: 1.00, askSize: 70 }
  - expect: { party: MM3, MultiLegReportingType: 3, LastQty: 20 }
