name: UMA shares half equally and half by size
description: >
  Rule 6.45A. Of 50 contracts, MM1 would get 50 x (1/2 x 1/3 + 1/2 x 10/100) = 10.8, which is more than it
  offers. So it gets its 10 and drops out, and the other two share 40 afresh. MM2 gets 40 x (1/2 x 1/2 + 1/2 x
  30/90) = 16.7 and MM3 23.3.
venue:
  classes:
    XYZ: { algorithm: uma }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 30 }
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 60 }
  - order: { party: BROKER, side: buy, qty: 50, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, LastQty: 10, Text: { contains: UMA } }
  - expect: { party: MM2, LastQty: 17 }
  - expect: { party: MM3, LastQty: 23 }
