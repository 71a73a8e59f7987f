name: The class decides the order of its entitlements
description: >
  Rule 8.15B (SR-CBOE-2008-08). This class lists the LMM before the preferred market maker. The LMM gets 40% of
  100, and MM2 nothing for being preferred. Price-time gives the other 60 to MM1.
venue:
  classes:
    XYZ: { overlays: [lmm, preferred], lmm: LMM }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - quote: { party: LMM, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: MM2 }
  - expect: { party: LMM, LastQty: 40, Text: { contains: Rule 8.15B } }
  - expect: { party: MM1, LastQty: 60 }
  - expectNone: { party: MM2 }
