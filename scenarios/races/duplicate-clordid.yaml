name: A duplicate ClOrdID is rejected, and the first order lives on
description: >
  The reject carries the ClOrdID of a working order. A client that looks orders up by ClOrdID alone closes the
  wrong one, and is then surprised by its fill.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: New, capture: { first: OrderID } }
  - order: { party: BROKER, id: a1, side: buy, qty: 7, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: a1, OrdRejReason: DuplicateOrder, OrderID: { not: '${first}' } }
  - order: { party: SELLER, side: sell, qty: 20, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, OrderID: '${first}', OrdStatus: Filled, CumQty: 5 }
