name: Day orders end at the close, and good-till-date orders at their time
description: >
  Only the good-till-cancel order is left in the end.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: day, side: buy, qty: 1, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, id: gtd, side: buy, qty: 2, price: 2.00, series: XYZ 2030-01-18 50 C, expires: 2009-11-10T14:30:00Z }
  - order: { party: BROKER, id: gtc, side: buy, qty: 4, price: 2.00, series: XYZ 2030-01-18 50 C, tif: gtc }
  - close
  - expect: { party: BROKER, ClOrdID: day, LeavesQty: 0 }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [6 @ 2.00] }
  - advance: 1d
  - expect: { party: BROKER, ClOrdID: gtd, OrdStatus: Expired }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [4 @ 2.00] }
