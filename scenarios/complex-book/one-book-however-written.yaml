name: A package has one book, however its legs are written
description: >
  OTHER lists the legs the other way round, with opposite sides and doubled ratios, and buys for a credit of
  2.00. Three of those are a sale of six plain spreads at 1.00. Each party's reports keep its own units and
  sign.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: OTHER, side: buy, qty: 3, price: -2.00, legs: [buy 2 XYZ 2030-01-18 55 C, sell 2 XYZ 2030-01-18 50 C] }
  - expectBook: { legs: *spread, bids: [], asks: [6 @ 1.00] }
  - order: { party: BROKER, side: buy, qty: 6, price: 1.00, legs: *spread }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 6, LastPx: 1.00 }
  - expect: { party: OTHER, MultiLegReportingType: 3, Side: Buy, LastQty: 3, LastPx: -2.00, OrdStatus: Filled }
