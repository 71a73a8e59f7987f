name: The request for responses shows legs, size and contingencies only
description: >
  Rule 6.53C(d)(ii). It goes to those who elect to get it, which MM2 does not. The legs are in normal form,
  first leg bought, although this order sells. MM1 cannot tell the side, so it answers on both, and neither side
  is displayed.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  sessions:
    - { compId: BROKER }
    - { compId: MM1, origin: market-maker }
    - { compId: MM2, origin: market-maker, notices: false }
  classes:
    XYZ: { coa: { interval: 1s } }
steps:
  - order: { party: BROKER, id: a1, side: sell, qty: 10, price: 0.95, legs: *spread, auction: true, allOrNone: true }
  - expect:
      party: MM1
      MsgType: QuoteRequest
      OrderQty: 10
      Side: null
      Price: null
      Text: { contains: none }
      NoLegs: [{ LegStrikePrice: 50, LegSide: 1 }, { LegStrikePrice: 55, LegSide: 2 }]
      capture: { auction: QuoteReqID }
  - expectNone: { party: MM2 }
  - respond: { party: MM1, bid: 0.98, bidSize: 10, ask: 1.02, askSize: 10, auction: '${auction}' }
  - expectBook: { legs: *spread, bids: [], asks: [] }
  - expect: { party: BROKER, MultiLegReportingType: 3, LastQty: 10, LastPx: 0.98 }
