name: The starting price is the better of the order's limit and the market
description: >
  Rule 6.53C(d)(viii). The limit is 1.10, but the legs offer 1.05, so that is the starting price. A sell at 1.08
  does not end the auction, and a buy at 1.04 does not join it. The sell takes part at the end, once the legs' 4
  are gone.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  clock: manual
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.05, askSize: 4 }
  - quote: { party: MM1, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 4 }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.10, legs: *spread, auction: true }
  - expect: { party: MM1, MsgType: QuoteRequest }
  - order: { party: SELLER, side: sell, qty: 6, price: 1.08, legs: *spread }
  - advance: 500ms
  - order: { party: LOW, id: b1, side: buy, qty: 10, price: 1.04, legs: *spread, auction: true }
  - expect: { party: MM1, MsgType: QuoteRequest }
  - expectNone: { party: BROKER, LastQty: '*' }
  - advance: 500ms
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 4, LastPx: 1.05 }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 6, LastPx: 1.08 }
  - expectOrder: { party: LOW, id: b1, place: auction }
