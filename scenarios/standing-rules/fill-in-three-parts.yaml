name: An order fills in three parts, 200 ms apart
description: >
  The first part comes at once, and takes the odd contract.
venue:
  classes: { XYZ: {} }
steps:
  - rule: { then: fill, parts: 3, every: 200ms }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, LastQty: 4, LastPx: 2.10, TransactTime: 20091109-14:30:00.000 }
  - expect: { party: BROKER, LastQty: 3, TransactTime: 20091109-14:30:00.200 }
  - expect: { party: BROKER, LastQty: 3, TransactTime: 20091109-14:30:00.400, OrdStatus: Filled }
