name: With no configuration, a first order finds the house to trade with
description: >
  The house quotes any stock a cent either side of 50.00, and any series from its first use.
venue: {}
steps:
  - order: { party: BROKER, id: stock, side: buy, qty: 100, symbol: ABC }
  - expect: { party: BROKER, ClOrdID: stock, OrdStatus: Filled, LastPx: 50.01, LastMkt: CBSX }
  - order: { party: BROKER, id: option, side: buy, qty: 5, series: ABC 2030-01-18 50 C }
  - expect: { party: BROKER, ClOrdID: option, OrdStatus: Filled, LastMkt: XCBO }
