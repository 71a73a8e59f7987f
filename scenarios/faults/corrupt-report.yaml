name: A report with a bad checksum is ignored, and recovered as a gap
description: >
  The client must not reject a garbled message, nor count its number.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - fault: { party: BROKER, kind: corrupt, how: checksum }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expectSent: { party: BROKER, MsgType: ResendRequest, BeginSeqNo: 2 }
  - expect: { party: BROKER, OrdStatus: New, PossDupFlag: Y }
