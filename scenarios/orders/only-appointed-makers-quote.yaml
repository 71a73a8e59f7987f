name: Only a market maker appointed in the class may quote
description: >
  MM2 is a market maker, but XYZ appoints only MM1. BROKER is no market maker at all, so it can neither quote
  nor mark an order as a market maker's.
venue:
  sessions:
    - { compId: BROKER }
    - { compId: MM1, origin: market-maker }
    - { compId: MM2, origin: market-maker }
  classes:
    XYZ: { marketMakers: [MM1] }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 10 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, bid: 2.05, bidSize: 10 }
  - expect: { party: MM2, MsgType: QuoteStatusReport, QuoteStatus: Rejected, Text: { contains: appoint } }
  - quote: { party: BROKER, series: XYZ 2030-01-18 50 C, bid: 2.05, bidSize: 10 }
  - expect: { party: BROKER, MsgType: QuoteStatusReport, QuoteStatus: Rejected }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.05, series: XYZ 2030-01-18 50 C, origin: market-maker }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: Rejected }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [10 @ 2.00] }
