name: A fill waits for a client that is away
description: >
  The report is numbered and stored. The client sees a gap when it logs on again, asks for it, and gets a fill
  that is marked as a possible duplicate although it has never seen it.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - disconnect: BROKER
  - order: { party: SELLER, side: sell, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - logon: BROKER
  - expect: { party: BROKER, MsgType: Logon, MsgSeqNum: 4 }
  - expectSent: { party: BROKER, MsgType: ResendRequest, BeginSeqNo: 3 }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: Filled, MsgSeqNum: 3, PossDupFlag: Y }
