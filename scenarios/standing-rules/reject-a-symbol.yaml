name: Orders for one symbol are rejected
description: >
  A standing rule answers in place of the market. Other symbols trade as usual.
venue: {}
steps:
  - rule: { when: { symbol: BAD }, then: reject, text: Not on the approved list }
  - order: { party: BROKER, id: a1, side: buy, qty: 100, symbol: BAD }
  - expect: { party: BROKER, ClOrdID: a1, OrdStatus: Rejected, Text: Not on the approved list }
  - order: { party: BROKER, id: a2, side: buy, qty: 100, symbol: XYZ }
  - expect: { party: BROKER, ClOrdID: a2, OrdStatus: Filled }
