name: Two packages cannot trade ahead of a customer in a leg without bettering another leg
description: >
  The 55 call is offered for one contract, too few for a package, so the leg books cannot trade. A net price of
  -0.20 needs legs at 2.00 and 1.10. That would pass the customer's bid and better nothing, so the two orders do
  not trade. At -0.18 there is room.
define:
  - &ratio [buy 1 XYZ 2030-01-18 50 C, sell 2 XYZ 2030-01-18 55 C]
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: CUSTOMER, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - quote: { party: MM1, series: XYZ 2030-01-18 55 C, ask: 1.10, askSize: 1 }
  - order: { party: SELLER, side: sell, qty: 5, price: -0.20, legs: *ratio, tif: gtc }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: -0.20, legs: *ratio }
  - expectOrder: { party: BROKER, id: a1, cumQty: 0, leavesQty: 5 }
  - cancel: { party: SELLER, id: order }
  - replace: { party: BROKER, id: a1, newId: a2, price: -0.18 }
  - order: { party: SELLER, side: sell, qty: 5, price: -0.18, legs: *ratio }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 5, LastPx: -0.18 }
  - expectNone: { party: CUSTOMER, LastQty: '*' }
