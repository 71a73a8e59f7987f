name: A complex order may be fill-or-kill, immediate-or-cancel, all-or-none or good till cancelled
description: >
  Rule 6.53C(b). The legs offer 10 packages. For an order of 12 that is nothing if it is fill-or-kill, a wait if
  it is all-or-none, and 10 if it is immediate-or-cancel. The all-or-none order outlasts the close, and trades
  when 12 are there.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.00, askSize: 10 }
  - quote: { party: MM1, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 10 }
  - order: { party: BROKER, id: fok, side: buy, qty: 12, price: 1.00, legs: *spread, tif: fok }
  - expect: { party: BROKER, ClOrdID: fok, OrdStatus: Canceled, CumQty: 0 }
  - order: { party: BROKER, id: aon, side: buy, qty: 12, price: 1.00, legs: *spread, allOrNone: true, tif: gtc }
  - order: { party: BROKER, id: ioc, side: buy, qty: 12, price: 1.00, legs: *spread, tif: ioc }
  - expect: { party: BROKER, ClOrdID: ioc, OrdStatus: Canceled, CumQty: 10 }
  - close
  - order: { party: SELLER, side: sell, qty: 12, price: 1.00, legs: *spread }
  - expect: { party: BROKER, ClOrdID: aon, MultiLegReportingType: 3, LastQty: 12 }
