name: The preferred market maker gets 50% beside one other, and 40% beside any more
description: >
  Rule 8.13. Unlike the DPM's, this share does not fall again when a third rival quotes.
venue:
  classes:
    XYZ: { overlays: [preferred] }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - quote: { party: FRIEND, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: FRIEND }
  - expect: { party: FRIEND, LastQty: 50 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: FRIEND }
  - expect: { party: FRIEND, LastQty: 40 }
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 500 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: FRIEND }
  - expect: { party: FRIEND, LastQty: 40 }
