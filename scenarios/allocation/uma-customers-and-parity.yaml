name: UMA serves customers first, and its weight on parity can be set
description: >
  No overlay is listed, yet the customer's 5 go first. With a parity weight of 0.8, the other 25 give MM1 25 x
  (0.8 x 1/2 + 0.2 x 20/100) = 11, and MM2 14.
venue:
  classes:
    XYZ: { algorithm: uma, umaParity: 0.8 }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 20 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 80 }
  - order: { party: CUSTOMER, side: sell, qty: 5, price: 2.10, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, side: buy, qty: 30, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: CUSTOMER, LastQty: 5 }
  - expect: { party: MM1, LastQty: 11 }
  - expect: { party: MM2, LastQty: 14 }
