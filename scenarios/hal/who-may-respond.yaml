name: A member with an order at the top of the book may respond to a flash
description: >
  Rule 6.14(b). Besides appointed market makers, the flash goes to members who represent an order at the venue's
  best price. TOP has the best offer and may step up. BEHIND is a tick away, so it hears nothing, and its
  response is refused.
venue:
  sessions:
    - { compId: BROKER }
    - { compId: TOP, notices: true }
    - { compId: BEHIND, notices: true }
  classes:
    XYZ: { hal: true }
steps:
  - order: { party: TOP, side: sell, qty: 10, price: 1.20, series: XYZ 2030-01-18 50 C }
  - order: { party: BEHIND, side: sell, qty: 10, price: 1.25, series: XYZ 2030-01-18 50 C }
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.15, askSize: 50 }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.20, series: XYZ 2030-01-18 50 C }
  - expect: { party: TOP, MsgType: QuoteRequest, Price: 1.15 }
  - expectNone: { party: BEHIND, MsgType: QuoteRequest }
  - respond: { party: BEHIND, ask: 1.15, askSize: 10 }
  - expect: { party: BEHIND, QuoteStatus: Rejected }
  - respond: { party: TOP, ask: 1.15, askSize: 10 }
  - expect: { party: TOP, LastQty: 10, LastPx: 1.15 }
