name: Orders beyond the rate get a BusinessMessageReject
description: >
  The third order within a second gets no ExecutionReport at all. A second later it goes through.
venue:
  classes: { XYZ: {} }
steps:
  - fault: { party: BROKER, kind: throttle, perSecond: 2 }
  - order: { party: BROKER, id: a1, side: buy, qty: 1, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, id: a2, side: buy, qty: 1, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, id: a3, side: buy, qty: 1, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, MsgType: BusinessMessageReject, RefMsgType: NewOrderSingle, BusinessRejectRefID: a3 }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [2 @ 2.00] }
  - advance: 1s
  - order: { party: BROKER, id: a3, side: buy, qty: 1, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a3, OrdStatus: New }
