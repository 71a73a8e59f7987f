name: The venue skips five sequence numbers
description: >
  The client asks for 2 onwards, and a gap fill takes it to 7.
venue:
  classes: { XYZ: {} }
steps:
  - fault: { party: BROKER, kind: seq-too-high, by: 5 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, OrdStatus: New, MsgSeqNum: 7 }
  - expectSent: { party: BROKER, MsgType: ResendRequest, BeginSeqNo: 2 }
  - expect: { party: BROKER, MsgType: SequenceReset, GapFillFlag: Y, MsgSeqNum: 2, NewSeqNo: 7 }
