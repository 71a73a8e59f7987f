name: A leg's own entitlement applies even where the complex book has none
description: >
  Rule 8.13. The class has the preferred overlay, but has not turned it on for the complex book. Of 40 spreads,
  20 trade with the legs, where MM2 gets 50% of the 55 call. The other 20 go by time alone, to MM1's complex
  quote.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { overlays: [preferred] }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.00, askSize: 20 }
  - quote: { party: MM1, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 100 }
  - quote: { party: MM2, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 100 }
  - quote: { party: MM1, legs: *spread, ask: 1.00, askSize: 100 }
  - quote: { party: MM2, legs: *spread, ask: 1.00, askSize: 100 }
  - order: { party: BROKER, side: buy, qty: 40, price: 1.00, legs: *spread, preferred: MM2 }
  - expect: { party: MM2, StrikePrice: 55, LastQty: 10, Text: { contains: '8.13' } }
  - expect: { party: MM1, MultiLegReportingType: 3, LastQty: 20 }
  - expectNone: { party: MM2 }
