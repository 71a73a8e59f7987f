name: Every cancel loses its race with a fill
description: >
  The rule makes the race happen whenever the client chooses to cancel, with no other party and no timing.
venue:
  classes: { XYZ: {} }
steps:
  - rule: { then: fill-on-cancel }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C }
  - cancel: { party: BROKER, id: a1 }
  - expect: { party: BROKER, ClOrdID: a1, LastQty: 10, OrdStatus: Filled }
  - expect: { party: BROKER, MsgType: OrderCancelReject, OrigClOrdID: a1, CxlRejReason: TooLateToCancel }
