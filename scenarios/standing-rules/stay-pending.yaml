name: An order stays pending until the tester releases it
description: >
  It is out of the market meanwhile, so it does not take the offer that it could.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - rule: { then: pending }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, OrdStatus: PendingNew }
  - expectNone: { party: BROKER, for: 1h }
  - release: { party: BROKER, id: a1 }
  - expect: { party: BROKER, OrdStatus: New }
  - expect: { party: BROKER, OrdStatus: Filled }
