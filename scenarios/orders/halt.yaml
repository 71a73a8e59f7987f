name: A halt rejects new orders, and keeps those that rest
description: >
  A resting order can trade again once the class resumes.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - halt: XYZ
  - order: { party: SELLER, id: s1, side: sell, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: SELLER, ClOrdID: s1, OrdStatus: Rejected, OrdRejReason: ExchangeClosed }
  - resume: XYZ
  - order: { party: SELLER, id: s2, side: sell, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: Filled }
