name: The DPM and the e-DPMs share one entitlement
description: >
  Rule 8.87. The three count as one holder, with one other market maker beside them, so they get 50% of 80. Half
  of those 40 go to the DPM, and the e-DPMs split the other half equally.
venue:
  classes:
    XYZ: { overlays: [dpm], dpm: DPM, edpms: [EDPM1, EDPM2] }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - quote: { party: DPM, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - quote: { party: EDPM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - quote: { party: EDPM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 50 }
  - order: { party: BROKER, side: buy, qty: 80, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: DPM, LastQty: 20 }
  - expect: { party: EDPM1, LastQty: 10 }
  - expect: { party: EDPM2, LastQty: 10 }
  - expect: { party: MM1, LastQty: 40 }
