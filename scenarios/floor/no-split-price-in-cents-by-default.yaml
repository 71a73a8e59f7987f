name: Split-price priority does not reach cents unless the class says so
description: >
  Rule 6.47, Interpretation .02. MM1 sold 10 at 1.13, but without splitPrice that earns it nothing at 1.12,
  where MM2 spoke first and sells all 15.
venue:
  classes:
    XYZ: { pennyImprovement: true }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 25, price: 1.15, series: XYZ 2030-01-18 50 C }
  - floor: { party: BROKER, id: a1, action: take }
  - floor: { party: BROKER, id: a1, action: trade, crowd: [{ party: MM1, price: 1.13, size: 10 }] }
  - floor:
      party: BROKER
      id: a1
      action: trade
      crowd: [{ party: MM2, price: 1.12, size: 20 }, { party: MM1, price: 1.12, size: 10 }]
  - expect: { party: BROKER, LastQty: 15, LastPx: 1.12, OrdStatus: Filled }
