name: Two stock-option orders cross their stock inside the CBSX market
description: >
  Rule 6.53C, Interpretation .06(a). The stock is 49.54 to 49.56 and the call 2.00 to 2.10. Their midpoints make
  47.50, so two orders at that price trade there, for more than CBSX or the call's quote shows.
define:
  - &buyWrite [buy 100 XYZ, sell 1 XYZ 2030-01-18 50 C]
venue:
  classes: { XYZ: {} }
steps:
  - cbsx: { symbol: XYZ, bid: 49.54, bidSize: 100, ask: 49.56, askSize: 100 }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 1, ask: 2.10, askSize: 1 }
  - order: { party: BROKER, side: buy, qty: 5, price: 47.50, legs: *buyWrite }
  - order: { party: SELLER, side: sell, qty: 5, price: 47.50, legs: *buyWrite }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 5, LastPx: 47.50 }
  - expect: { party: BROKER, LastMkt: CBSX, LastQty: 500, LastPx: 49.55 }
  - expect: { party: BROKER, LastMkt: XCBO, LastQty: 5, LastPx: 2.05 }
