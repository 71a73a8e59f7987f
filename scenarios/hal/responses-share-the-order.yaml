name: Market makers step up to the better price of another exchange
description: >
  Rule 6.14 (SR-CBOE-2007-153). The venue offers 1.20 and another exchange 1.15, so a buy of 30 is flashed at
  1.15. MM1's response at 0.4 s starts one second of allocation. Its 100 count only as the order's 30, so
  pro-rata with MM2's 15 gives 20 and 10, at 1.4 s and not before.
venue:
  clock: manual
  classes:
    XYZ: { algorithm: pro-rata, hal: { exposure: 1s, allocation: 1s } }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 1.20, askSize: 100 }
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.15, askSize: 50 }
  - order: { party: BROKER, id: a1, side: buy, qty: 30, price: 1.20, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM2, MsgType: QuoteRequest, Side: Buy, OrderQty: 30, Price: 1.15 }
  - advance: 400ms
  - respond: { party: MM1, ask: 1.15, askSize: 100 }
  - advance: 500ms
  - respond: { party: MM2, ask: 1.15, askSize: 15 }
  - advance: 499ms
  - expectNone: { party: BROKER, LastQty: '*' }
  - advance: 1ms
  - expect: { party: MM1, LastQty: 20, LastPx: 1.15 }
  - expect: { party: MM2, LastQty: 10, LastPx: 1.15 }
  - expect: { party: BROKER, OrdStatus: Filled, AvgPx: 1.15, LastMkt: XCBO }
