name: Other orders can fill a flashed order, or end its exposure
description: >
  With no time passing, a seller at the flash price takes 4 of the flashed 10. A second buyer at the same price
  then ends the exposure, and the other 6 are linked at once.
venue:
  clock: manual
  classes:
    XYZ: { hal: true }
steps:
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.15, askSize: 50 }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.15, series: XYZ 2030-01-18 50 C }
  - order: { party: SELLER, side: sell, qty: 4, price: 1.15, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, LastQty: 4, LastPx: 1.15, LastMkt: XCBO }
  - order: { party: OTHER, side: buy, qty: 1, price: 1.15, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, LastQty: 6, LastPx: 1.15, LastMkt: AWAY }
