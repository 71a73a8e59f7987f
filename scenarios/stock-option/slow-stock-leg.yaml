name: Contracts are set aside while the stock leg is on its way
description: >
  CBSX takes 200 ms. The buy-write needs 5 of the 6 calls bid, so a seller who comes meanwhile gets only the
  sixth. Nothing is reported until the stock is done.
define:
  - &buy-write [buy 100 XYZ, sell 1 XYZ 2030-01-18 50 C]
venue:
  clock: manual
  classes: { XYZ: {} }
steps:
  - cbsx: { symbol: XYZ, ask: 50.00, askSize: 1000, delay: 200ms }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 6 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 48.00, legs: *buy-write }
  - order: { party: SELLER, id: s1, side: sell, qty: 6, price: 2.00, series: XYZ 2030-01-18 50 C, tif: ioc }
  - expect: { party: SELLER, OrdStatus: Canceled, CumQty: 1 }
  - advance: 199ms
  - expectNone: { party: BROKER, LastQty: '*' }
  - advance: 1ms
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 5, LastPx: 48.00 }
