name: A dropped report shows as a gap, and comes again on request
description: >
  The acknowledgement is number 2 and never arrives. The fill, number 3, betrays the gap, so the client has the
  fill in hand before the New.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - fault: { party: BROKER, kind: drop, count: 1 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, OrdStatus: Filled, MsgSeqNum: 3, PossDupFlag: null }
  - expectSent: { party: BROKER, MsgType: ResendRequest, BeginSeqNo: 2 }
  - expect: { party: BROKER, OrdStatus: New, MsgSeqNum: 2, PossDupFlag: Y, OrigSendingTime: '*' }
