name: A price off its tick is rejected
description: >
  Standard ticks are 0.05 below 3.00 and 0.10 from there. A penny class has 0.01 and 0.05. Stock moves in cents,
  and below 1.00 in hundredths of a cent.
venue:
  classes: { XYZ: {}, ABC: { ticks: penny } }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 1, price: 2.95, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, id: a2, side: buy, qty: 1, price: 2.97, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, id: a3, side: buy, qty: 1, price: 3.05, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, id: a4, side: buy, qty: 1, price: 3.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a2, OrdStatus: Rejected, Text: { contains: '0.05' } }
  - expect: { party: BROKER, ClOrdID: a3, OrdStatus: Rejected, Text: { contains: '0.10' } }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [1 @ 3.10, 1 @ 2.95] }

  - order: { party: BROKER, side: buy, qty: 1, price: 2.99, series: ABC 2030-01-18 50 C }
  - order: { party: BROKER, side: buy, qty: 1, price: 3.01, series: ABC 2030-01-18 50 C }
  - order: { party: BROKER, side: buy, qty: 1, price: 3.05, series: ABC 2030-01-18 50 C }
  - expectBook: { series: ABC 2030-01-18 50 C, bids: [1 @ 3.05, 1 @ 2.99] }

  - order: { party: BROKER, side: buy, qty: 100, price: 0.9999, symbol: XYZ }
  - order: { party: BROKER, side: buy, qty: 100, price: 1.001, symbol: XYZ }
  - expectBook: { symbol: XYZ, bids: [100 @ 0.9999] }
