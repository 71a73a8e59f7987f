name: An entitlement listed before the customer overlay is taken from the whole order
description: >
  SR-CBOE-2008-08. Each overlay works on what the one before left. The DPM gets 50% of all 20, the customer then
  6, and MM1 the last 4. With the customer first, the DPM would have had 7.
venue:
  classes:
    XYZ: { overlays: [dpm, customer], dpm: DPM }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 50 }
  - quote: { party: DPM, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 50 }
  - order: { party: CUSTOMER, side: sell, qty: 6, price: 2.10, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, side: buy, qty: 20, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: DPM, LastQty: 10 }
  - expect: { party: CUSTOMER, LastQty: 6 }
  - expect: { party: MM1, LastQty: 4 }
