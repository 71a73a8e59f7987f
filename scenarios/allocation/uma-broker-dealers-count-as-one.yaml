name: Under UMA all broker-dealer orders are one participant
description: >
  MM1 offers 40, and two broker-dealers offer 40 between them, so each side gets 20 of a buy of 40. The same
  formula splits the broker-dealers' 20 into 7.5 and 12.5, and the older order gets the odd contract.
venue:
  classes:
    XYZ: { algorithm: uma }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 40 }
  - order: { party: DEALER1, side: sell, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C, origin: broker-dealer }
  - order: { party: DEALER2, side: sell, qty: 30, price: 2.10, series: XYZ 2030-01-18 50 C, origin: broker-dealer }
  - order: { party: BROKER, side: buy, qty: 40, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, LastQty: 20 }
  - expect: { party: DEALER1, LastQty: 8 }
  - expect: { party: DEALER2, LastQty: 12 }
