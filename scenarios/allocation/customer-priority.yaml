name: With the customer overlay, customers go first, oldest first
description: >
  Rule 6.45A. The class is pro-rata and MM1 is both oldest and largest, but a buy of 15 goes wholly to the two
  customers. They share by time, not by size. A broker-dealer's order has no such priority.
venue:
  classes:
    XYZ: { algorithm: pro-rata, overlays: [customer] }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - order: { party: DEALER, side: sell, qty: 50, price: 2.10, series: XYZ 2030-01-18 50 C, origin: broker-dealer }
  - order: { party: CUSTOMER1, side: sell, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C }
  - order: { party: CUSTOMER2, side: sell, qty: 40, price: 2.10, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, side: buy, qty: 15, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: CUSTOMER1, LastQty: 10, Text: { contains: customer priority } }
  - expect: { party: CUSTOMER2, LastQty: 5 }
  - expectNone: { party: MM1 }
  - expectNone: { party: DEALER, LastQty: '*' }
