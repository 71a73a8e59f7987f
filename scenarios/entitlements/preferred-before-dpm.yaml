name: Only the first entitlement that applies is given
description: >
  Rules 8.13 and 8.87 (SR-CBOE-2008-08). The customer takes 10 of 110. The order prefers MM1, which has two
  other market makers beside it and so gets 40% of 100. MM2 is the DPM, but a trade has one entitlement at most,
  so it shares the other 60 pro-rata with MM3, 50 to 100.
venue:
  classes:
    XYZ: { algorithm: pro-rata, overlays: [customer, preferred, dpm], dpm: MM2 }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 50 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 50 }
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 100 }
  - order: { party: CUSTOMER, side: sell, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, side: buy, qty: 110, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: MM1 }
  - expect: { party: CUSTOMER, LastQty: 10 }
  - expect: { party: MM1, LastQty: 40, Text: { contains: Rule 8.13 } }
  - expect: { party: MM2, LastQty: 20 }
  - expect: { party: MM3, LastQty: 40 }
