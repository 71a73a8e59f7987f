name: The N-second group does not apply to stock-option orders
description: >
  Rule 6.53C, Interpretation .06(d). In this class a market maker waits a second to trade with a resting spread.
  With a buy-write it trades while the clock stands still.
define:
  - &buy-write [buy 100 XYZ, sell 1 XYZ 2030-01-18 50 C]
venue:
  clock: manual
  classes:
    XYZ: { cob: { nSecondGroup: 1s } }
steps:
  - cbsx: { symbol: XYZ, bid: 49.90, bidSize: 1000, ask: 50.10, askSize: 1000 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 48.00, legs: *buy-write }
  - quote: { party: MM1, legs: *buy-write, ask: 48.00, askSize: 5 }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 5, LastPx: 48.00 }
