name: A limit order that betters a manual quote is booked, and the quote is cancelled
description: >
  SR-CBOE-2007-153, second change. MM1's bid was entered by hand. A better bid on the same side is not flashed.
  It becomes the venue's bid, and the manual one goes.
venue:
  classes:
    XYZ: { hybrid3: true, hal: true }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 1.00, bidSize: 10, manual: true }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 1.10, series: XYZ 2030-01-18 50 C }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [5 @ 1.10] }
  - expectNone: { party: MM1, MsgType: QuoteRequest }
