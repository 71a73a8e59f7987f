name: The DPM gets 50%, 40% or 30%, by how many others quote
description: >
  Rule 8.87. MM1 is oldest and could fill every order alone, so all that the DPM gets is its entitlement. That
  is 50% beside one other market maker, 40% beside two, and 30% beside three or more.
venue:
  classes:
    XYZ: { overlays: [dpm], dpm: DPM }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - quote: { party: DPM, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: DPM, LastQty: 50 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: DPM, LastQty: 40 }
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: DPM, LastQty: 30 }
