name: Whoever trades at one price has priority at the next better one
description: >
  Rules 6.47 and 6.13B(b). MM1 sells 10 at 1.13, and so goes first for 10 at 1.12, although MM2 called that
  price before it. MM2 gets the last 5. In cents this holds only because the class has splitPrice.
venue:
  classes:
    XYZ: { pennyImprovement: true, splitPrice: true }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 25, price: 1.15, series: XYZ 2030-01-18 50 C }
  - floor: { party: BROKER, id: a1, action: take }
  - floor: { party: BROKER, id: a1, action: trade, crowd: [{ party: MM1, price: 1.13, size: 10 }] }
  - floor:
      party: BROKER
      id: a1
      action: trade
      crowd: [{ party: MM2, price: 1.12, size: 20 }, { party: MM1, price: 1.12, size: 10 }]
  - expect: { party: BROKER, LastQty: 10, LastPx: 1.13 }
  - expect: { party: BROKER, LastQty: 10, LastPx: 1.12 }
  - expect: { party: BROKER, LastQty: 5, LastPx: 1.12, OrdStatus: Filled }
  - expectOrder: { party: BROKER, id: a1, story: split-price priority }
