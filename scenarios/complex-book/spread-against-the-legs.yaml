name: A spread trades with the leg books, and ignores other exchanges
description: >
  Rule 6.53C(c)(ii)(1) (SR-CBOE-2007-68). Buying the 50 call at 2.10 and selling the 55 call at 1.00 costs 1.10,
  less than the limit. A better offer elsewhere does not matter to a package. The package is reported first and
  then each leg, all under one ClOrdID, so a client must not add them up.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - quote: { party: MM2, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 10 }
  - away: { series: XYZ 2030-01-18 50 C, ask: 2.05, askSize: 50 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 1.15, legs: *spread }
  - expect: { party: BROKER, ClOrdID: a1, MultiLegReportingType: 3, LastQty: 5, LastPx: 1.10, OrdStatus: Filled }
  - expect: { party: BROKER, ClOrdID: a1, MultiLegReportingType: 2, StrikePrice: 50, Side: Buy, LastQty: 5, LastPx: 2.10 }
  - expect: { party: BROKER, ClOrdID: a1, MultiLegReportingType: 2, StrikePrice: 55, Side: Sell, LastQty: 5, LastPx: 1.00 }
  - expectNone: { party: BROKER }
