name: A replace counts the fills that overtook it
description: >
  OrderQty includes what is filled. The client cuts 10 to 8 while 6 trade, so 2 are left and not 8. Its next
  cut, to 6, would leave nothing, and is refused.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - fault: { party: BROKER, kind: delay, on: in, delay: 100ms }
  - replace: { party: BROKER, id: a1, newId: a2, qty: 8 }
  - order: { party: SELLER, side: sell, qty: 6, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a1, LastQty: 6, OrderQty: 10 }
  - expect: { party: BROKER, ClOrdID: a2, ExecType: Replaced, OrderQty: 8, CumQty: 6, LeavesQty: 2 }
  - replace: { party: BROKER, id: a2, newId: a3, qty: 6 }
  - expect: { party: BROKER, MsgType: OrderCancelReject, ClOrdID: a3, CxlRejResponseTo: 2, OrdStatus: PartiallyFilled }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [2 @ 2.00] }
