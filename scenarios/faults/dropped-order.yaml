name: An order that the venue never got is asked for when the next one arrives
description: >
  The fault is on the way in. The venue holds the second order back until the first has been sent again, so they
  keep their order.
venue:
  classes: { XYZ: {} }
steps:
  - fault: { party: BROKER, kind: drop, on: in, match: { MsgType: NewOrderSingle } }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expectNone: { party: BROKER, for: 1s }
  - order: { party: BROKER, id: a2, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, MsgType: ResendRequest, BeginSeqNo: 2 }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: New }
  - expect: { party: BROKER, ClOrdID: a2, OrdStatus: New }
