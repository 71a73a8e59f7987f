name: An order works although its acknowledgement is late
description: >
  The client hears nothing for two seconds, while its bid is on the book.
venue:
  classes: { XYZ: {} }
steps:
  - fault: { party: BROKER, kind: delay, delay: 2s }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [5 @ 2.00] }
  - expectNone: { party: BROKER, for: 1999ms }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: New, within: 1ms }
