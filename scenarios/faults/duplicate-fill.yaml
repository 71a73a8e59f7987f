name: A fill comes twice
description: >
  The copy has the same ExecID and number, and PossDupFlag. A sound client ignores it and stays logged on.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - fault: { party: BROKER, kind: duplicate, match: { ExecType: Trade } }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ExecType: Trade, PossDupFlag: null, capture: { exec: ExecID, number: MsgSeqNum } }
  - expect: { party: BROKER, ExecID: '${exec}', MsgSeqNum: '${number}', PossDupFlag: Y }
  - expectNone: { party: BROKER, direction: sent, MsgType: Logout }
