name: A report arrives a few bytes at a time
description: >
  The client puts the pieces together, so it sees no gap when the next report comes.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - fault: { party: BROKER, kind: fragment, size: 7, delay: 10ms }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expectNone: { party: BROKER, for: 100ms }
  - expect: { party: BROKER, OrdStatus: New }
  - expect: { party: BROKER, OrdStatus: Filled }
  - expectNone: { party: BROKER, direction: sent, MsgType: ResendRequest }
