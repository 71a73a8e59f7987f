name: An entitlement is rounded to the nearest contract, and never exceeds the quote
description: >
  Rule 8.13. Beside one other market maker, 50% of 5 is 2.5, which rounds up to 3. Beside two, 40% of 6 is 2.4,
  which rounds down to 2. Then 40% of 50 would be 20, but the holder has only 5 left.
venue:
  classes:
    XYZ: { overlays: [preferred] }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - order: { party: BROKER, side: buy, qty: 5, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: MM2 }
  - expect: { party: MM2, LastQty: 3 }
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - order: { party: BROKER, side: buy, qty: 6, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: MM2 }
  - expect: { party: MM2, LastQty: 2 }
  - order: { party: BROKER, side: buy, qty: 50, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: MM2 }
  - expect: { party: MM2, LastQty: 5 }
  - expect: { party: MM1, LastQty: 45 }
