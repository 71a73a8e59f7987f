name: An opposite order that meets the starting price ends the auction
description: >
  Rule 6.53C(d)(viii)(1). The buy's limit is 1.10, but 1.05 was on offer, so that is the starting price. A sell
  at 1.06 changes nothing. A sell at 1.04 ends the auction there and then, and trades at its own limit, after
  the better response.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  clock: manual
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: DEALER, side: sell, qty: 1, price: 1.05, legs: *spread, origin: broker-dealer }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.10, legs: *spread, auction: true }
  - respond: { party: MM1, ask: 1.03, askSize: 4 }
  - order: { party: SELLER, side: sell, qty: 6, price: 1.06, legs: *spread }
  - expectOrder: { party: BROKER, id: a1, place: auction, cumQty: 0 }
  - order: { party: SELLER, side: sell, qty: 6, price: 1.04, legs: *spread }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 4, LastPx: 1.03 }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 6, LastPx: 1.04, OrdStatus: Filled }
