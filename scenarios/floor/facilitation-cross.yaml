name: A firm that crosses 50 or more gets 40% of what customers leave
description: >
  Rule 6.74(d). The booked customer sells 20 of the 100. The firm is entitled to 40% of the other 80, which is
  32, and the crowd gets 48. A cross on the floor needs no three seconds of exposure.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 100, price: 1.10, series: XYZ 2030-01-18 50 C }
  - floor: { party: BROKER, id: a1, action: take }
  - order: { party: CUSTOMER, side: sell, qty: 20, price: 1.10, series: XYZ 2030-01-18 50 C }
  - floor:
      party: BROKER
      id: a1
      action: cross
      paragraph: d
      contra: { party: BROKER, origin: broker-dealer, price: 1.10, size: 100 }
      crowd: [{ party: MM1, price: 1.10, size: 100 }]
  - expect: { party: CUSTOMER, LastQty: 20 }
  - expect: { party: BROKER, LastQty: 32, Text: { contains: 6.74(d) } }
  - expect: { party: BROKER, LastQty: 48, OrdStatus: Filled }
  - expectViolations: { count: 0 }
