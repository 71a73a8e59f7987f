name: Pro-rata shares by size, and the odd contract goes to the largest fraction
description: >
  Rule 6.45A. Sizes of 30, 20 and 10 share 15 as 7.5, 5 and 2.5. Rounding down leaves one contract over, and
  with the fractions tied the oldest gets it. The 22, 15 and 8 that remain then share 10 as 4.89, 3.33 and 1.78,
  so the two left over go to MM1 and MM3.
venue:
  classes:
    XYZ: { algorithm: pro-rata }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 30 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 20 }
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - order: { party: BROKER, side: buy, qty: 15, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, LastQty: 8, Text: { contains: pro-rata } }
  - expect: { party: MM2, LastQty: 5 }
  - expect: { party: MM3, LastQty: 2 }

  - order: { party: BROKER, side: buy, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, LastQty: 5 }
  - expect: { party: MM2, LastQty: 3 }
  - expect: { party: MM3, LastQty: 2 }
