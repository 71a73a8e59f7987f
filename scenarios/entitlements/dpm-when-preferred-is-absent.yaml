name: The next entitlement applies when the first holder is not at the best price
description: >
  SR-CBOE-2008-08. The order prefers MM4, which is not quoting, so the turn passes to the DPM. After the
  customer's 10, MM2 gets 40% of 100, and MM1 and MM3 share 60 pro-rata, 50 to 100.
venue:
  classes:
    XYZ: { algorithm: pro-rata, overlays: [customer, preferred, dpm], dpm: MM2 }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 50 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 50 }
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - order: { party: CUSTOMER, side: sell, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, side: buy, qty: 110, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: MM4 }
  - expect: { party: CUSTOMER, LastQty: 10 }
  - expect: { party: MM1, LastQty: 20 }
  - expect: { party: MM2, LastQty: 40, Text: { contains: Rule 8.87 } }
  - expect: { party: MM3, LastQty: 40 }
