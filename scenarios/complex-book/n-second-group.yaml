name: Market makers who come within the group time share a resting order
description: >
  Rule 6.53C(c)(ii)(3). MM1 could trade with the resting 30 at once, but waits a second, and MM2 joins. By CUMA
  its 100 count as 30. So MM1 gets 30 x (1/2 x 1/2 + 1/2 x 30/50) = 16.5 and MM2 13.5, and the odd contract goes
  to the older.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  clock: manual
  classes:
    XYZ: { cob: { nSecondGroup: 1s } }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 30, price: 1.00, legs: *spread }
  - quote: { party: MM1, legs: *spread, ask: 1.00, askSize: 100 }
  - advance: 999ms
  - quote: { party: MM2, legs: *spread, ask: 1.00, askSize: 20 }
  - expectNone: { party: BROKER, LastQty: '*' }
  - advance: 1ms
  - expect: { party: MM1, MultiLegReportingType: 3, LastQty: 17 }
  - expect: { party: MM2, MultiLegReportingType: 3, LastQty: 13 }
