name: Penny interest trades only while the displayed quote is the national best
description: >
  Rule 6.13B(a). A hidden offer of 1.07 shows as 1.10. While another exchange offers 1.05, a buy goes there.
  Once that exchange is back at 1.10, the venue is at the national best, and the next buy gets 1.07.
venue:
  classes:
    XYZ: { pennyImprovement: true }
steps:
  - order: { party: SELLER, side: sell, qty: 10, price: 1.07, series: XYZ 2030-01-18 50 C }
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.05, askSize: 50 }
  - order: { party: BROKER, side: buy, qty: 5, price: 1.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, LastQty: 5, LastPx: 1.05, LastMkt: AWAY }
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.10, askSize: 50 }
  - order: { party: BROKER, side: buy, qty: 5, price: 1.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, LastQty: 5, LastPx: 1.07, LastMkt: XCBO }
