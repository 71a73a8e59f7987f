name: Market, immediate-or-cancel and fill-or-kill orders never rest
description: >
  With 10 on offer, a fill-or-kill order for 11 trades nothing. An immediate-or-cancel order for 11 takes the 10
  and loses the last one. A market order goes through the prices, and what finds no seller is cancelled.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.20, askSize: 5 }
  - order: { party: BROKER, id: fok, side: buy, qty: 11, price: 2.10, series: XYZ 2030-01-18 50 C, tif: fok }
  - expect: { party: BROKER, ClOrdID: fok, OrdStatus: Canceled, CumQty: 0 }
  - order: { party: BROKER, id: ioc, side: buy, qty: 11, price: 2.10, series: XYZ 2030-01-18 50 C, tif: ioc }
  - expect: { party: BROKER, ClOrdID: ioc, OrdStatus: Canceled, CumQty: 10, LeavesQty: 0 }
  - order: { party: BROKER, id: market, side: buy, qty: 8, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: market, LastQty: 5, LastPx: 2.20 }
  - expect: { party: BROKER, ClOrdID: market, OrdStatus: Canceled, CumQty: 5 }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [], asks: [] }
