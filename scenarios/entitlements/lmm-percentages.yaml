name: The LMM gets 50%, 40% or 30%, by how many others quote
description: >
  Rule 8.15B. MM1 is oldest and could fill every order alone, so all that the LMM gets is its entitlement.
venue:
  classes:
    XYZ: { overlays: [lmm], lmm: LMM }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - quote: { party: LMM, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: LMM, LastQty: 50 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: LMM, LastQty: 40 }
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: LMM, LastQty: 30 }
