name: A fill overtakes its acknowledgement
description: >
  Number 3 arrives before number 2.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - fault: { party: BROKER, kind: reorder, match: { ExecType: New } }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, OrdStatus: Filled, MsgSeqNum: 3 }
  - expectSent: { party: BROKER, MsgType: ResendRequest, BeginSeqNo: 2 }
  - expect: { party: BROKER, OrdStatus: New, MsgSeqNum: 2, PossDupFlag: null }
