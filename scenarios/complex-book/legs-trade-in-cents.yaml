name: Net prices keep to the net tick, and legs trade in cents
description: >
  Rule 6.53C(c)(ii). This class takes net prices in nickels, so 1.02 is rejected. The legs' midpoints are 2.05
  and 1.07, which differ by 0.98. Two orders that meet at 1.00 get the nearest leg prices that add up, a cent
  from each midpoint.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { ticks: penny, cob: { netTick: 0.05 } }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 2.00, bidSize: 10, ask: 2.10, askSize: 10 }
  - quote: { party: MM1, series: XYZ 2030-01-18 55 C, bid: 1.02, bidSize: 10, ask: 1.12, askSize: 10 }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 1.02, legs: *spread }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: Rejected, Text: { contains: '0.05' } }
  - order: { party: SELLER, side: sell, qty: 5, price: 1.00, legs: *spread }
  - order: { party: BROKER, id: a2, side: buy, qty: 5, price: 1.00, legs: *spread }
  - expect: { party: BROKER, MultiLegReportingType: 2, StrikePrice: 50, LastPx: 2.06 }
  - expect: { party: BROKER, MultiLegReportingType: 2, StrikePrice: 55, LastPx: 1.06 }
