name: Falling short of the 90% quoting duty is reported, and costs no entitlement
description: >
  Rule 8.13 (SR-CBOE-2009-070). MM2 quotes one of the class's two series. It still gets its 50% of an order that
  prefers it, and the shortfall is listed until it quotes the other.
venue:
  classes:
    XYZ: { series: [XYZ 2030-01-18 50 C, XYZ 2030-01-18 55 C], overlays: [preferred] }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 50, ask: 2.10, askSize: 50 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 50, ask: 2.10, askSize: 50 }
  - order: { party: BROKER, side: buy, qty: 20, price: 2.10, series: XYZ 2030-01-18 50 C, preferred: MM2 }
  - expect: { party: MM2, LastQty: 10 }
  - expectViolations: { count: 1, rule: '8.13' }
  - quote: { party: MM2, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 50, ask: 1.10, askSize: 50 }
  - expectViolations: { count: 0 }
