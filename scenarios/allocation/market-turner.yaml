name: Whoever first bettered the market has priority at that price
description: >
  Rule 6.45A. MM1 turns the market from 2.15 to 2.10, and MM2 follows with three times the size. Pro-rata alone
  would split 40 into 10 and 30. As the turner, MM1 sells all its 30 first.
venue:
  classes:
    XYZ: { algorithm: pro-rata, overlays: [market-turner] }
steps:
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.15, askSize: 90 }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 30 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 90 }
  - order: { party: BROKER, side: buy, qty: 40, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, LastQty: 30, Text: { contains: market-turner } }
  - expect: { party: MM2, LastQty: 10 }
