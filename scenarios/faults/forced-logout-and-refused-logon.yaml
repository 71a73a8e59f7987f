name: The venue logs a client out, and refuses its first try to return
description: >
  The second try succeeds, and the order is still there to cancel.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - fault: { party: BROKER, kind: logout, text: Maintenance }
  - expect: { party: BROKER, MsgType: Logout, Text: Maintenance }
  - fault: { party: BROKER, kind: refuse-logon, text: Not yet }
  - logon: BROKER
  - expect: { party: BROKER, MsgType: Logout, Text: Not yet }
  - logon: BROKER
  - expect: { party: BROKER, MsgType: Logon }
  - cancel: { party: BROKER, id: a1 }
  - expect: { party: BROKER, OrdStatus: Canceled }
