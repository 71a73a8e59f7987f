name: The holder gets its ordinary share if that is greater
description: >
  MM1 is entitled to 40% of 100, but it shows 160 of the 200 on offer, so pro-rata alone gives it 80. It gets
  the greater of the two, not their sum.
venue:
  classes:
    XYZ: { algorithm: pro-rata, overlays: [customer, preferred, dpm], dpm: MM2 }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 160 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 20 }
  - quote: { party: MM3, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 20 }
  - order: { party: BROKER, side: buy, qty: 100, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: MM1 }
  - expect: { party: MM1, LastQty: 80 }
  - expect: { party: MM2, LastQty: 10 }
  - expect: { party: MM3, LastQty: 10 }
