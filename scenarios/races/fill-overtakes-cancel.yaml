name: A fill overtakes a cancel, which is then too late
description: >
  The cancel spends 100 ms on its way, and a seller arrives meanwhile. The client gets a fill under the order's
  old ClOrdID after it has sent its cancel, and must not treat the order as cancelled.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - fault: { party: BROKER, kind: delay, on: in, delay: 100ms }
  - cancel: { party: BROKER, id: a1, newId: c1 }
  - order: { party: SELLER, side: sell, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: Filled }
  - expect: { party: BROKER, MsgType: OrderCancelReject, ClOrdID: c1, OrigClOrdID: a1, CxlRejReason: 0, OrdStatus: Filled }
