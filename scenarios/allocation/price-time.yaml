name: Price-time fills the oldest first
description: >
  Rule 6.45A. Size and origin count for nothing. Of a buy of 15, MM1's 10 go first and MM2 gets the other 5. The
  customer came last, and without the customer overlay waits like anyone else.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - order: { party: CUSTOMER, side: sell, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, side: buy, qty: 15, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, LastQty: 10, Text: { contains: price-time } }
  - expect: { party: MM2, LastQty: 5 }
  - expectNone: { party: CUSTOMER, LastQty: '*' }
