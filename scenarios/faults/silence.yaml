name: The venue falls silent, and then catches up
description: >
  For ten seconds even a TestRequest goes unanswered. What was held then follows in order.
venue:
  classes: { XYZ: {} }
steps:
  - fault: { party: BROKER, kind: silence, for: 10s }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - send: { party: BROKER, MsgType: TestRequest, TestReqID: anyone-there }
  - expectNone: { party: BROKER, MsgType: { not: Logon }, for: 9s }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: New }
  - expect: { party: BROKER, MsgType: Heartbeat, TestReqID: anyone-there }
