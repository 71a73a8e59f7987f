name: A sound client gets every fill through seeded chaos
description: >
  Every message to the client meets a fault, the same ones in every run. Once the faults are cleared, a
  TestRequest shows up any gap that is left, and the last fill has arrived.
venue:
  classes: { XYZ: {} }
steps:
  - fault: { party: BROKER, kind: chaos, seed: 7, percent: 100 }
  - order: { party: BROKER, id: a1, side: buy, qty: 3, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: SELLER, side: sell, qty: 1, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: SELLER, side: sell, qty: 1, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: SELLER, side: sell, qty: 1, price: 2.00, series: XYZ 2030-01-18 50 C }
  - advance: 1s
  - fault: { party: BROKER, kind: clear }
  - send: { party: BROKER, MsgType: TestRequest, TestReqID: done }
  - expectSent: { party: BROKER, MsgType: ResendRequest }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: Filled, CumQty: 3 }
  - expectNone: { party: BROKER, direction: sent, MsgType: Logout }
