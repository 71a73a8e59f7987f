name: The preferred market maker's entitlement in the complex order book
description: >
  Rule 8.13 (SR-CBOE-2009-070). The customer goes first, although the class has no customer overlay. MM2 gets
  50% of the other 40. Once the DPM quotes too, MM2 gets 40% of 50 and the DPM nothing, since a trade has one
  entitlement. Last, 40% of 50 is cut to the 10 that MM2 still offers.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { overlays: [dpm], dpm: DPM, cob: { preferred: true } }
steps:
  - quote: { party: MM1, legs: *spread, ask: 1.00, askSize: 200 }
  - quote: { party: MM2, legs: *spread, ask: 1.00, askSize: 50 }
  - order: { party: CUSTOMER, side: sell, qty: 10, price: 1.00, legs: *spread }
  - order: { party: BROKER, side: buy, qty: 50, price: 1.00, legs: *spread, preferred: MM2 }
  - expect: { party: CUSTOMER, MultiLegReportingType: 3, LastQty: 10 }
  - expect: { party: MM2, MultiLegReportingType: 3, LastQty: 20 }
  - expect: { party: MM1, MultiLegReportingType: 3, LastQty: 20 }

  - quote: { party: DPM, legs: *spread, ask: 1.00, askSize: 200 }
  - order: { party: BROKER, side: buy, qty: 50, price: 1.00, legs: *spread, preferred: MM2 }
  - expect: { party: MM2, MultiLegReportingType: 3, LastQty: 20 }
  - expect: { party: MM1, MultiLegReportingType: 3, LastQty: 30 }
  - expectNone: { party: DPM }

  - order: { party: BROKER, side: buy, qty: 50, price: 1.00, legs: *spread, preferred: MM2 }
  - expect: { party: MM2, MultiLegReportingType: 3, LastQty: 10 }
