name: Each session gets a fill in its own version's form
description: >
  FIX 4.0 has no ExecType, 4.2 says 1 for a partial fill and 2 for the last, and later versions say F.
venue:
  sessions:
    - { compId: V40, version: FIX.4.0 }
    - { compId: V42, version: FIX.4.2 }
    - { compId: V50, version: FIX.5.0SP2 }
  classes: { XYZ: {} }
steps:
  - order: { party: V42, side: sell, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: V40, side: buy, qty: 4, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: V50, side: buy, qty: 6, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: V40, 8: FIX.4.0, 150: null, 39: 2, 32: 4 }
  - expect: { party: V42, 8: FIX.4.2, 150: 1, 39: 1, 32: 4 }
  - expect: { party: V42, 150: 2, 39: 2, 32: 6 }
  - expect: { party: V50, 8: FIXT.1.1, 150: F, 39: 2, 32: 6 }
