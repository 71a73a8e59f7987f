name: A buy-write trades as far as the stock allows, and again when CBSX moves
description: >
  Rule 6.53C, Interpretation .06(a) (SR-CBOE-2007-68). 100 shares at 50.00 less a call at 2.00 make 48.00. CBSX
  has 300 shares, so 3 of 5 packages trade. When it offers more at 49.99, the other 2 trade at 47.99.
define:
  - &buy-write [buy 100 XYZ, sell 1 XYZ 2030-01-18 50 C]
venue:
  classes: { XYZ: {} }
steps:
  - cbsx: { symbol: XYZ, ask: 50.00, askSize: 300 }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 48.00, legs: *buy-write }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 3, LastPx: 48.00, LeavesQty: 2 }
  - expect: { party: BROKER, MultiLegReportingType: 2, LastMkt: CBSX, Side: Buy, LastQty: 300, LastPx: 50.00 }
  - expect: { party: BROKER, MultiLegReportingType: 2, LastMkt: XCBO, Side: Sell, LastQty: 3, LastPx: 2.00 }
  - cbsx: { symbol: XYZ, ask: 49.99, askSize: 1000 }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 2, LastPx: 47.99, OrdStatus: Filled }
