name: A message that breaks the dictionary gets a Reject, and the session goes on
description: >
  The order has no Side. The Reject names the tag, and the message's number counts.
venue:
  classes: { XYZ: {} }
steps:
  - send: { party: BROKER, raw: 35=D|11=a1|55=XYZ|60=20091109-14:30:00|38=100|40=1 }
  - expect: { party: BROKER, MsgType: Reject, RefSeqNum: 2, RefTagID: 54, SessionRejectReason: RequiredTagMissing }
  - send: { party: BROKER, MsgType: TestRequest, TestReqID: still-there }
  - expect: { party: BROKER, MsgType: Heartbeat, TestReqID: still-there }
