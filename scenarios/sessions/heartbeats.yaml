name: An idle session gets a Heartbeat at its interval
description: >
  The time is simulated, so the thirty seconds take none.
venue:
  classes: { XYZ: {} }
steps:
  - logon: { party: BROKER, heartBtInt: 30 }
  - expectNone: { party: BROKER, MsgType: Heartbeat, for: 29s }
  - expect: { party: BROKER, MsgType: Heartbeat, SendingTime: 20091109-14:30:30.000 }
