name: A package's fill is reported once for the package and again for each leg
description: >
  All three reports have the same ClOrdID. A client that adds up every LastQty counts 15 where 5 packages
  traded.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - quote: { party: MM1, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 1.10, legs: *spread }
  - expect: { party: BROKER, ClOrdID: a1, MultiLegReportingType: 3, LastQty: 5, LastPx: 1.10, OrdStatus: Filled }
  - expect: { party: BROKER, ClOrdID: a1, MultiLegReportingType: 2, Side: Buy, StrikePrice: 50, LastQty: 5, LastPx: 2.10 }
  - expect: { party: BROKER, ClOrdID: a1, MultiLegReportingType: 2, Side: Sell, StrikePrice: 55, LastQty: 5, LastPx: 1.00 }
  - expectNone: { party: BROKER }
