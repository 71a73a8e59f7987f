name: A cancel that names the ClOrdID from before a replace is refused
description: >
  The order is a2 once the replace has been accepted. A client that cancels a1 is told so, and its order goes on
  working.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - replace: { party: BROKER, id: a1, newId: a2, price: 2.05 }
  - cancel: { party: BROKER, id: a2, newId: c1, fields: { OrigClOrdID: a1 } }
  - expect: { party: BROKER, MsgType: OrderCancelReject, ClOrdID: c1, CxlRejReason: UnknownOrder, Text: { contains: a2 } }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [10 @ 2.05] }
