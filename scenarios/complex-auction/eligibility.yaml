name: An auction needs a request, and an order of the right size, type and price
description: >
  Rule 6.53C(d)(i)(2) and (ii). The legs offer the spread at 1.10. This class auctions spreads of at least 10
  that are within five ticks of that. Any other order is simply booked.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
  - &ratio [buy 1 XYZ 2030-01-18 50 C, sell 2 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { coa: { interval: 1s, minSize: 10, maxTicksAway: 5, types: [spread] } }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 50 }
  - quote: { party: MM1, series: XYZ 2030-01-18 55 C, bid: 1.00, bidSize: 50 }
  - order: { party: BROKER, id: not-asked, side: buy, qty: 10, price: 1.05, legs: *spread }
  - expectOrder: { party: BROKER, id: not-asked, place: book }
  - order: { party: BROKER, id: too-small, side: buy, qty: 9, price: 1.05, legs: *spread, auction: true }
  - expectOrder: { party: BROKER, id: too-small, place: book }
  - order: { party: BROKER, id: too-far, side: buy, qty: 10, price: 1.04, legs: *spread, auction: true }
  - expectOrder: { party: BROKER, id: too-far, place: book }
  - order: { party: BROKER, id: wrong-type, side: buy, qty: 10, price: 0.09, legs: *ratio, auction: true }
  - expectOrder: { party: BROKER, id: wrong-type, place: book }
  - order: { party: BROKER, id: eligible, side: buy, qty: 10, price: 1.05, legs: *spread, auction: true }
  - expectOrder: { party: BROKER, id: eligible, place: auction }
