name: A firm may trade with its customer if its own order had rested three seconds
description: >
  Rule 6.45A, Interpretation .01(ii). This class rejects the later order instead of listing a violation. The
  customer's first buy comes one second after the firm's offer, and is rejected. Two seconds later the offer is
  old enough.
venue:
  sessions:
    - { compId: AGENCY, firm: BRK }
    - { compId: DESK, firm: BRK, origin: broker-dealer }
  classes:
    XYZ: { exposure: reject }
steps:
  - order: { party: DESK, side: sell, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - advance: 1s
  - order: { party: AGENCY, id: early, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: AGENCY, ClOrdID: early, OrdStatus: Rejected, Text: { contains: 6.45A } }
  - advance: 2s
  - order: { party: AGENCY, id: late, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: AGENCY, ClOrdID: late, OrdStatus: Filled }
  - expectViolations: { count: 0 }
