name: A trade is corrected and then busted after the order has finished
description: >
  Reports keep coming for an order that the client has closed. Each names the one that it amends in ExecRefID. A
  finished order does not go back to work.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, OrdStatus: Filled, capture: { fill: ExecID } }
  - correct: { exec: '${fill}', price: 2.05 }
  - expect: { party: BROKER, ExecType: TradeCorrect, ExecRefID: '${fill}', AvgPx: 2.05, capture: { correction: ExecID } }
  - bust: { party: BROKER, id: a1 }
  - expect: { party: BROKER, ExecType: TradeCancel, ExecRefID: '${correction}', CumQty: 0, LeavesQty: 0, OrdStatus: Canceled }
  - expect: { party: MM1, ExecType: TradeCancel, LastQty: 10 }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [] }
