name: A replace keeps its place only if it just lowers the quantity
description: >
  BROKER bids before OTHER. Cutting 10 to 8 keeps it in front, so it gets the first contract sold. Raising the
  quantity to 12 sends it to the back, so OTHER gets the second.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: OTHER, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - replace: { party: BROKER, id: a1, newId: a2, qty: 8 }
  - expect: { party: BROKER, ExecType: Replaced, ClOrdID: a2, OrigClOrdID: a1, LeavesQty: 8 }
  - order: { party: SELLER, side: sell, qty: 1, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a2, LastQty: 1 }
  - replace: { party: BROKER, id: a2, newId: a3, qty: 12 }
  - expect: { party: BROKER, ExecType: Replaced, ClOrdID: a3, CumQty: 1, LeavesQty: 11 }
  - order: { party: SELLER, side: sell, qty: 1, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: OTHER, LastQty: 1 }
  - expectNone: { party: BROKER }
