name: Without HAL an order is linked at once, unless it is immediate
description: >
  The venue never trades through a better price elsewhere. An immediate-or-cancel order cannot wait for another
  exchange, so it is cancelled. A day order takes the 10 there at 1.15 before it pays 1.20 here.
venue:
  clock: manual
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 1.20, askSize: 100 }
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.15, askSize: 10 }
  - order: { party: BROKER, id: ioc, side: buy, qty: 15, price: 1.20, series: XYZ 2030-01-18 50 C, tif: ioc }
  - expect: { party: BROKER, ClOrdID: ioc, OrdStatus: Canceled, CumQty: 0 }
  - order: { party: BROKER, id: day, side: buy, qty: 15, price: 1.20, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: day, LastQty: 10, LastPx: 1.15, LastMkt: AWAY }
  - expect: { party: BROKER, ClOrdID: day, LastQty: 5, LastPx: 1.20, LastMkt: XCBO }
