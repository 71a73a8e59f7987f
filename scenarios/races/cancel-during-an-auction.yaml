name: A cancel during an auction is pending, and the order may still trade
description: >
  The auction runs to its end. The response's 4 trade while the order is PendingCancel, and only then do the
  other 6 go. A second request meanwhile is refused.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  clock: manual
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.00, legs: *spread, auction: true }
  - respond: { party: MM1, ask: 1.00, askSize: 4 }
  - cancel: { party: BROKER, id: a1, newId: c1 }
  - expect: { party: BROKER, ClOrdID: c1, ExecType: PendingCancel }
  - cancel: { party: BROKER, id: a1, newId: c2 }
  - expect: { party: BROKER, MsgType: OrderCancelReject, ClOrdID: c2, CxlRejReason: 3 }
  - advance: 1s
  - expect: { party: BROKER, ClOrdID: a1, MultiLegReportingType: 3, LastQty: 4, OrdStatus: PendingCancel }
  - expect: { party: BROKER, ClOrdID: c1, OrdStatus: Canceled, CumQty: 4 }
