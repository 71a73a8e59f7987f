name: A solicited order has no exception for having come first
description: >
  Rule 6.45A, Interpretation .02. The solicited offer has rested five seconds, but it is the agency order that
  must be exposed, and that trades on arrival. The next agency order rests its three seconds first.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, side: sell, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C, origin: broker-dealer, solicited: true }
  - advance: 5s
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: Filled }
  - expectViolations: { count: 1, rule: 6.45A.02 }

  - order: { party: BROKER, id: a2, side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C }
  - advance: 3s
  - order: { party: BROKER, side: sell, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C, origin: broker-dealer, solicited: true }
  - expect: { party: BROKER, ClOrdID: a2, OrdStatus: Filled }
  - expectViolations: { count: 1 }
