name: The venue asks for messages that it already has
description: >
  The client fills the gap over its Logon and sends its order again, which makes no second order.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - fault: { party: BROKER, kind: resend-request, from: 1 }
  - expectSent: { party: BROKER, MsgType: SequenceReset, GapFillFlag: Y, NewSeqNo: 2 }
  - expectSent: { party: BROKER, ClOrdID: a1, PossDupFlag: Y }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [5 @ 2.00] }
