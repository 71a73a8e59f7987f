name: The crossing firm has a share only in an order of 50 or more
description: >
  Rule 6.74(d). Of 49 the crowd takes all. Of 50 the firm gets 40%, which is 20.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 49, price: 1.10, series: XYZ 2030-01-18 50 C }
  - floor: { party: BROKER, id: a1, action: take }
  - floor:
      party: BROKER
      id: a1
      action: cross
      paragraph: d
      contra: { party: BROKER, origin: broker-dealer, price: 1.10, size: 49 }
      crowd: [{ party: MM1, price: 1.10, size: 100 }]
  - expect: { party: BROKER, ClOrdID: a1, LastQty: 49 }

  - order: { party: BROKER, id: a2, side: buy, qty: 50, price: 1.10, series: XYZ 2030-01-18 50 C }
  - floor: { party: BROKER, id: a2, action: take }
  - floor:
      party: BROKER
      id: a2
      action: cross
      paragraph: d
      contra: { party: BROKER, origin: broker-dealer, price: 1.10, size: 50 }
      crowd: [{ party: MM1, price: 1.10, size: 100 }]
  - expect: { party: BROKER, ClOrdID: a2, LastQty: 20 }
  - expect: { party: BROKER, ClOrdID: a2, LastQty: 30 }
