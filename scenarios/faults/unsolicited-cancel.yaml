name: The venue cancels an order unasked
description: >
  There was no request, so the report has the order's own ClOrdID and no OrigClOrdID.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - fault: { party: BROKER, kind: cancel, id: a1 }
  - expect: { party: BROKER, ClOrdID: a1, OrigClOrdID: null, OrdStatus: Canceled, LeavesQty: 0 }
