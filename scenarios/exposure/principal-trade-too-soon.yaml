name: Trading against one's own customer within three seconds is a violation
description: >
  Rule 6.45A, Interpretation .01. Two sessions belong to one firm. Its desk sells to its customer's order after
  2.999 seconds, and the trade stands but is listed. A millisecond later the order counts as exposed, although
  its penny price was never displayed.
venue:
  sessions:
    - { compId: AGENCY, firm: BRK }
    - { compId: DESK, firm: BRK, origin: broker-dealer }
  classes:
    XYZ: { pennyImprovement: true }
steps:
  - order: { party: AGENCY, side: buy, qty: 10, price: 1.08, series: XYZ 2030-01-18 50 C }
  - advance: 2999ms
  - order: { party: DESK, side: sell, qty: 4, price: 1.08, series: XYZ 2030-01-18 50 C }
  - expect: { party: DESK, LastQty: 4 }
  - expectViolations: { count: 1, rule: 6.45A.01 }
  - advance: 1ms
  - order: { party: DESK, side: sell, qty: 6, price: 1.08, series: XYZ 2030-01-18 50 C }
  - expect: { party: DESK, LastQty: 6 }
  - expectViolations: { count: 1 }
