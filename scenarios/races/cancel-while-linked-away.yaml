name: An order that is on its way to another exchange cannot be cancelled yet
description: >
  Linkage takes 500 ms here and fills 6 of the 10. The cancel is pending until the answer is back, and takes the
  other 4.
venue:
  classes: { XYZ: {} }
steps:
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.15, askSize: 6, delay: 500ms }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.15, series: XYZ 2030-01-18 50 C }
  - cancel: { party: BROKER, id: a1 }
  - expect: { party: BROKER, OrdStatus: PendingCancel }
  - expect: { party: BROKER, LastQty: 6, LastMkt: AWAY }
  - expect: { party: BROKER, OrdStatus: Canceled, CumQty: 6 }
