name: In a Hybrid 3.0 class a limit order inside the quote is flashed at its limit
description: >
  SR-CBOE-2007-153, second change. The bid of 1.10 is shown to market makers before it is displayed. MM1 takes 2
  of its 5, and the other 3 are booked when the allocation ends.
venue:
  classes:
    XYZ: { hybrid3: true, hal: true }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 1.00, bidSize: 10, ask: 1.20, askSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 1.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, MsgType: QuoteRequest, Side: Buy, Price: 1.10, OrderQty: 5 }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [10 @ 1.00] }
  - respond: { party: MM1, ask: 1.10, askSize: 2 }
  - expect: { party: BROKER, LastQty: 2, LastPx: 1.10 }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [3 @ 1.10, 10 @ 1.00] }
