name: A flashed order can be cancelled until someone responds
description: >
  Rule 6.14. The first order is cancelled at once. For the second a response has begun the allocation, so the
  cancel waits, and by the end there is nothing to cancel.
venue:
  clock: manual
  classes:
    XYZ: { hal: { exposure: 1s, allocation: 1s } }
steps:
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.15, askSize: 50 }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.15, series: XYZ 2030-01-18 50 C }
  - cancel: { party: BROKER, id: a1 }
  - expect: { party: BROKER, OrigClOrdID: a1, OrdStatus: Canceled }

  - order: { party: BROKER, id: a2, side: buy, qty: 10, price: 1.15, series: XYZ 2030-01-18 50 C }
  - respond: { party: MM1, ask: 1.15, askSize: 10 }
  - cancel: { party: BROKER, id: a2 }
  - expect: { party: BROKER, OrigClOrdID: a2, OrdStatus: PendingCancel }
  - advance: 1s
  - expect: { party: BROKER, ClOrdID: a2, LastQty: 10 }
  - expect: { party: BROKER, MsgType: OrderCancelReject, OrigClOrdID: a2, CxlRejReason: 0 }
