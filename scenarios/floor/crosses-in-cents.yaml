name: Only some crosses may be priced in cents
description: >
  Rule 6.74, Interpretation .09 (SR-CBOE-2007-39). Paragraphs (a), (b) and (d) allow cents in a penny
  improvement class. Paragraphs (c) and (f) do not.
venue:
  classes:
    XYZ: { pennyImprovement: true }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 1.00, bidSize: 10, ask: 1.20, askSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 30, price: 1.15, series: XYZ 2030-01-18 50 C }
  - floor: { party: BROKER, id: a1, action: take }
  - expectRefusal: { step: { floor: { party: BROKER, id: a1, action: cross, paragraph: c, contra: { price: 1.12, size: 10 } } }, because: '6.74' }
  - expectRefusal: { step: { floor: { party: BROKER, id: a1, action: cross, paragraph: f, contra: { price: 1.12, size: 10 } } }, because: '6.74' }
  - floor: { party: BROKER, id: a1, action: cross, paragraph: a, contra: { price: 1.12, size: 10 } }
  - floor: { party: BROKER, id: a1, action: cross, paragraph: b, contra: { price: 1.12, size: 10 } }
  - floor: { party: BROKER, id: a1, action: cross, paragraph: d, contra: { price: 1.12, size: 10 } }
  - expectOrder: { party: BROKER, id: a1, status: filled, avgPx: 1.12 }
