name: The venue sends a TestRequest out of turn
description: >
  The client's Heartbeat must repeat its id.
venue:
  classes: { XYZ: {} }
steps:
  - fault: { party: BROKER, kind: test-request, text: ping }
  - expectSent: { party: BROKER, MsgType: Heartbeat, TestReqID: ping }
