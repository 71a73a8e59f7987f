name: A response that arrives as the auction ends is refused
description: >
  The interval is one second, and the response takes that long to arrive. The order is in the complex order book
  by then.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.00, legs: *spread, auction: true }
  - fault: { party: MM1, kind: delay, on: in, delay: 1s }
  - respond: { party: MM1, ask: 1.00, askSize: 10 }
  - expect: { party: MM1, QuoteStatus: Rejected }
  - expectOrder: { party: BROKER, id: a1, place: book, cumQty: 0 }
