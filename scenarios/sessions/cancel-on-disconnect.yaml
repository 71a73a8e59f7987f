name: A session's orders are cancelled when its line drops, if it asks for that
description: >
  The other session's order stays. The cancel's report waits for the next Logon.
venue:
  sessions: [{ compId: CAREFUL, cancelOnDisconnect: true }, { compId: BROKER }]
  classes: { XYZ: {} }
steps:
  - order: { party: CAREFUL, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, side: buy, qty: 7, price: 2.00, series: XYZ 2030-01-18 50 C }
  - disconnect: CAREFUL
  - disconnect: BROKER
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [7 @ 2.00] }
  - logon: CAREFUL
  - expect: { party: CAREFUL, ClOrdID: a1, OrdStatus: Canceled }
