name: A limit order inside the quote is booked without a flash
description: >
  SR-CBOE-2007-153, first change. A bid of 1.10 betters the venue's 1.00 and cannot trade anywhere. Outside
  Hybrid 3.0 classes it goes straight to the book, where anyone can trade with it.
venue:
  classes:
    XYZ: { hal: true }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 1.00, bidSize: 10, ask: 1.20, askSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 1.10, series: XYZ 2030-01-18 50 C }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [5 @ 1.10, 10 @ 1.00] }
  - expectNone: { party: MM1, for: 2s }
