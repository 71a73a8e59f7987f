name: The venue hangs up, and the client comes back
description: >
  There is no Logout. The client logs on a second later with its next number, and learns of the fill that it
  missed.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - fault: { party: BROKER, kind: disconnect }
  - order: { party: SELLER, side: sell, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expectSent: { party: BROKER, MsgType: Logon, MsgSeqNum: 3 }
  - expect: { party: BROKER, OrdStatus: Filled, PossDupFlag: Y }
