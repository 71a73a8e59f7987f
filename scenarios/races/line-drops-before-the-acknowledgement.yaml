name: The line drops between an order and its acknowledgement
description: >
  The client cannot know whether the order arrived. It did, and the acknowledgement comes by resend. Sending the
  order again with PossResend gets its status, and no second order.
venue:
  classes: { XYZ: {} }
steps:
  - fault: { party: BROKER, kind: disconnect, on: in, match: { MsgType: NewOrderSingle } }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expectNone: { party: BROKER }
  - logon: BROKER
  - expect: { party: BROKER, ClOrdID: a1, ExecType: New, PossDupFlag: Y }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C, fields: { PossResend: Y } }
  - expect: { party: BROKER, ClOrdID: a1, ExecType: OrderStatus, OrdStatus: New }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [5 @ 2.00] }
