name: The venue repeats a sequence number, and the client logs out
description: >
  A number that is too low without PossDupFlag cannot be mended.
venue:
  classes: { XYZ: {} }
steps:
  - fault: { party: BROKER, kind: seq-too-low }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, OrdStatus: New, MsgSeqNum: 1, PossDupFlag: null }
  - expectSent: { party: BROKER, MsgType: Logout, Text: { contains: too low } }
