name: A partial fill overtakes a cancel, which takes only the rest
description: >
  The cancel succeeds, but 4 of the 10 traded while it was on its way. A client that reads Canceled as "nothing
  done" loses a position.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - fault: { party: BROKER, kind: delay, on: in, delay: 100ms }
  - cancel: { party: BROKER, id: a1, newId: c1 }
  - order: { party: SELLER, side: sell, qty: 4, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a1, LastQty: 4, LeavesQty: 6 }
  - expect: { party: BROKER, ClOrdID: c1, OrdStatus: Canceled, CumQty: 4, LeavesQty: 0 }
