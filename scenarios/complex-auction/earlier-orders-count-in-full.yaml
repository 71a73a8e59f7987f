name: Orders that rested before the auction are not capped at its size
description: >
  Rule 6.53C(d)(v)(3). They share by UMA and not CUMA, so DEALER2's 90 all count against a buy of 20. It gets 20
  x (1/2 x 1/2 + 1/2 x 90/100) = 14, and DEALER1 6.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: DEALER1, side: sell, qty: 10, price: 1.00, legs: *spread, origin: broker-dealer }
  - order: { party: DEALER2, side: sell, qty: 90, price: 1.00, legs: *spread, origin: broker-dealer }
  - order: { party: BROKER, side: buy, qty: 20, price: 1.00, legs: *spread, auction: true }
  - expect: { party: DEALER1, MultiLegReportingType: 3, LastQty: 6 }
  - expect: { party: DEALER2, MultiLegReportingType: 3, LastQty: 14 }
