name: A report loses one field and gains another
description: >
  Length and checksum stay right, so only the client's own validation can notice.
venue:
  classes: { XYZ: {} }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, ask: 2.10, askSize: 10 }
  - fault: { party: BROKER, kind: change, match: { ExecType: Trade }, set: { 9999: surprise }, remove: [LastPx] }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.10, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, OrdStatus: New, 9999: null }
  - expect: { party: BROKER, OrdStatus: Filled, LastPx: null, 9999: surprise }
