name: A class may give the market turner only part of an order
description: >
  Rule 6.45A. MM1 turned the market and gets 40% of 50 first. The other 30 are pro-rata between its remaining 20
  and MM2's 80, so MM1 gets 6 more.
venue:
  classes:
    XYZ: { algorithm: pro-rata, overlays: [market-turner], marketTurnerPercent: 40 }
steps:
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.15, askSize: 80 }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 40 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 80 }
  - order: { party: BROKER, side: buy, qty: 50, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, CumQty: 26 }
  - expect: { party: MM2, LastQty: 24 }
