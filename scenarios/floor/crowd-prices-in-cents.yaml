name: The crowd may better the displayed quote by cents
description: >
  Rule 6.13B(b). The venue offers 1.20. A crowd offer of 1.21 is no improvement, and one of 1.18 would trade
  through the 1.15 at another exchange. At 1.14 the order trades, and its owner gets an ordinary fill.
venue:
  classes:
    XYZ: { pennyImprovement: true }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 1.00, bidSize: 10, ask: 1.20, askSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 10, price: 1.10, series: XYZ 2030-01-18 50 C }
  - floor: { party: BROKER, id: a1, action: take }
  - replace: { party: BROKER, id: a1, newId: a2, price: 1.25 }
  - expectRefusal:
      step: { floor: { party: BROKER, id: a2, action: trade, crowd: [{ price: 1.21, size: 10 }] } }
      because: '1.20'
  - away: { series: XYZ 2030-01-18 50 C, ask: 1.15, askSize: 10 }
  - expectRefusal:
      step: { floor: { party: BROKER, id: a2, action: trade, crowd: [{ price: 1.18, size: 10 }] } }
      because: '1.15'
  - floor: { party: BROKER, id: a2, action: trade, crowd: [{ price: 1.14, size: 10 }] }
  - expect: { party: BROKER, ClOrdID: a2, LastQty: 10, LastPx: 1.14, Text: { contains: open outcry } }
