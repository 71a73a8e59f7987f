name: There is no entitlement at the second price, or without another market maker
description: >
  SR-CBOE-2008-08. The holder must be at the best price when the order arrives. This buy sweeps 2.05 and then
  2.10, where the DPM stands, so time alone shares 2.10. In the other series the DPM is at the best price, but
  only beside a broker-dealer, who came first.
venue:
  classes:
    XYZ: { overlays: [dpm], dpm: DPM }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.05, askSize: 10 }
  - quote: { party: MM2, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 50 }
  - quote: { party: DPM, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 50 }
  - order: { party: BROKER, side: buy, qty: 30, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM2, LastQty: 20 }

  - order: { party: DEALER, side: sell, qty: 20, price: 1.10, series: XYZ 2030-01-18 55 C, origin: broker-dealer }
  - quote: { party: DPM, series: XYZ 2030-01-18 55 C, ask: 1.10, askSize: 20 }
  - order: { party: BROKER, side: buy, qty: 10, price: 1.10, series: XYZ 2030-01-18 55 C }
  - expect: { party: DEALER, LastQty: 10 }
  - expectNone: { party: DPM }
