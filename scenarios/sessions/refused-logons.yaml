name: A refused Logon is told why
description: >
  An unknown CompID and a wrong password each get a Logout that names the cause.
venue:
  sessions: [{ compId: BROKER, password: open-sesame }]
steps:
  - logon: BROKR
  - expect: { party: BROKR, MsgType: Logout, Text: { contains: BROKER } }
  - logon: { party: BROKER, fields: { Password: wrong } }
  - expect: { party: BROKER, MsgType: Logout, Text: { contains: assword } }
  - logon: { party: BROKER, reset: true }
  - expect: { party: BROKER, MsgType: Logon }
