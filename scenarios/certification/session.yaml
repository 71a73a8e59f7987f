name: session
description: The session layer. Needs no orders and nobody at the keyboard.
within: 90s
checks:
  - id: test-request
    requirement: Answers a TestRequest with a Heartbeat that repeats its TestReqID.
    source: FIX session test case 4b
    fix: On a TestRequest (35=1), send a Heartbeat (35=0) at once, with TestReqID(112) copied exactly.
    steps:
      - expectInStep

  - id: heartbeat
    requirement: Sends a Heartbeat by itself when it has been idle for HeartBtInt.
    source: FIX session test case 4a
    fix: Start a timer at each message sent, and send a Heartbeat when HeartBtInt(108) seconds pass.
    steps:
      - expectHeartbeat

  - id: test-request-burst
    requirement: Answers each of several TestRequests that arrive together, whatever text their ids hold.
    source: FIX session test case 4b; FIX, TestReqID(112)
    fix: Read every message in the buffer, not only the first, and treat TestReqID(112) as a string.
    needs: test-request
    steps:
      - fault: { party: CLIENT, kind: silence }
      - venueSends: { MsgType: TestRequest, TestReqID: '007' }
      - venueSends: { MsgType: TestRequest, TestReqID: 'Are you there? 20091109-14:30:00' }
      - fault: { party: CLIENT, kind: clear }
      - expectInStep
      - expectSent: { party: CLIENT, MsgType: Heartbeat, TestReqID: '007', else: The first TestRequest got no exact answer. }
      - expectSent: { party: CLIENT, MsgType: Heartbeat, TestReqID: 'Are you there? 20091109-14:30:00', else: The second TestRequest got no exact answer. }

  - id: fragments
    requirement: Reads a message that arrives in several pieces.
    source: FIX, BodyLength(9) and CheckSum(10), which alone delimit a message
    fix: Keep unread bytes between reads, and cut messages by BodyLength(9).
    needs: test-request
    steps:
      - fault: { party: CLIENT, kind: fragment, size: 13, match: { TestReqID: IN-PIECES } }
      - venueSends: { MsgType: TestRequest, TestReqID: IN-PIECES }
      - expectInStep
      - expectSent: { party: CLIENT, MsgType: Heartbeat, TestReqID: IN-PIECES, else: The message that came in pieces was lost. }

  - id: gap
    requirement: Notices a gap in the venue's numbers, asks for it from its start, and carries on after the gap fill.
    source: FIX session test cases 2b and 10b
    fix: When MsgSeqNum(34) is too high, send a ResendRequest from the number that you expected. On a gap fill, expect its NewSeqNo(36) next.
    needs: test-request
    steps:
      - fault: { party: CLIENT, kind: seq-too-high, by: 3, match: { TestReqID: AFTER-GAP } }
      - venueSends: { MsgType: TestRequest, TestReqID: AFTER-GAP }
      - expectResendRequest
      - expectInStep

  - id: second-gap
    requirement: Recovers from a later gap too, of a single message.
    source: FIX session test case 2b
    fix: Forget that a resend is outstanding once its gap has been filled.
    needs: gap
    steps:
      - fault: { party: CLIENT, kind: drop, match: { TestReqID: LOST } }
      - venueSends: { MsgType: TestRequest, TestReqID: LOST }
      - venueSends: { MsgType: Heartbeat }
      - expectResendRequest
      - expectInStep

  - id: resend-range
    requirement: Answers a ResendRequest for a closed range with gap fills or copies, under the old numbers.
    source: FIX session test case 8
    fix: Answer from BeginSeqNo(7) with PossDupFlag(43)=Y. For session messages send a SequenceReset with GapFillFlag(123)=Y, whose NewSeqNo(36) is the number after them.
    needs: test-request
    steps:
      - expectInStep
      - expectSent: { party: CLIENT, MsgType: Heartbeat, TestReqID: '*', capture: { first: MsgSeqNum } }
      - expectInStep
      - expectSent: { party: CLIENT, MsgType: Heartbeat, TestReqID: '*', capture: { last: MsgSeqNum } }
      - fault: { party: CLIENT, kind: resend-request, from: '${first}', to: '${last}' }
      - expectResend
      - expectInStep

  - id: resend-lost
    requirement: Makes good a message that the venue never received, when asked for everything from it on.
    source: FIX session test case 8
    fix: EndSeqNo(16)=0, or 999999 before FIX 4.2, means everything sent so far. The last gap fill's NewSeqNo(36) is the number of your next new message.
    needs: test-request
    steps:
      - fault: { party: CLIENT, kind: drop, on: in, match: { TestReqID: UNHEARD } }
      - venueSends: { MsgType: TestRequest, TestReqID: UNHEARD }
      - venueSends: { MsgType: TestRequest, TestReqID: HEARD }
      - expectResend
      - expectInStep

  - id: duplicate
    requirement: Ignores a PossDup copy of a message that it has already had.
    source: FIX session test case 2e
    fix: When MsgSeqNum(34) is too low and PossDupFlag(43)=Y, drop the message and leave the expected number alone.
    needs: test-request
    steps:
      - fault: { party: CLIENT, kind: duplicate, match: { TestReqID: TWICE } }
      - venueSends: { MsgType: TestRequest, TestReqID: TWICE }
      - expectInStep
      - expectNone: { party: CLIENT, direction: sent, MsgType: ResendRequest, else: The client lost count. }
      - expectSent: { party: CLIENT, MsgType: Heartbeat, TestReqID: TWICE }
      - expectNone: { party: CLIENT, direction: sent, TestReqID: TWICE, else: The client answered the copy too. }

  - id: garbled
    requirement: Ignores a message with a wrong CheckSum, does not count it, and asks for it again.
    source: FIX session test cases 2d and 3b
    fix: Verify CheckSum(10). Drop a garbled message without a Reject or a Logout; the next message then shows the gap.
    needs: test-request
    steps:
      - fault: { party: CLIENT, kind: corrupt, match: { TestReqID: GARBLED } }
      - venueSends: { MsgType: TestRequest, TestReqID: GARBLED }
      - venueSends: { MsgType: Heartbeat }
      - expectNone: { party: CLIENT, direction: sent, TestReqID: GARBLED, for: 200ms, else: The client answered the garbled message. }
      - expectNone: { party: CLIENT, direction: sent, MsgType: Reject, else: The client rejected the garbled message. }
      - expectResendRequest
      - expectInStep
      - expectNone: { party: CLIENT, direction: sent, TestReqID: GARBLED, else: The client answered the garbled message. }
      - expectNone: { party: CLIENT, direction: sent, MsgType: Reject, else: The client rejected the garbled message. }

  - id: sequence-reset
    requirement: Follows a SequenceReset that moves the venue's numbers forward.
    source: FIX session test case 11a
    fix: On a SequenceReset without GapFillFlag(123), expect its NewSeqNo(36) next, and ask for nothing.
    needs: test-request
    steps:
      - resetSequence: { by: 5 }
      - expectInStep
      - expectNone: { party: CLIENT, direction: sent, MsgType: ResendRequest, else: The client lost count. }

  - id: reject-received
    requirement: Counts a Reject like any other message, and carries on.
    source: FIX session test case 7
    fix: Log a Reject (35=3), advance the expected number, and stay connected.
    needs: test-request
    steps:
      - expectInStep
      - expectSent: { party: CLIENT, MsgType: Heartbeat, capture: { number: MsgSeqNum } }
      - venueSends: { MsgType: Reject, RefSeqNum: '${number}', Text: Rejected on purpose; nothing was wrong }
      - expectInStep
      - expectNone: { party: CLIENT, direction: sent, MsgType: ResendRequest, else: The client lost count. }

  - id: dropped-line
    requirement: Logs on again after a dropped line, and either recovers what it missed or resets the numbers openly.
    source: FIX session test case 1B.c
    fix: Reconnect by yourself. Keep both sequence numbers and ask for the gap that the venue's Logon shows, or send ResetSeqNumFlag(141)=Y with MsgSeqNum(34)=1.
    needs: test-request
    steps:
      - fault: { party: CLIENT, kind: disconnect }
      - venueSends: { MsgType: Heartbeat }
      - expectLogon
      - expectResendRequest
      - expectInStep

  - id: logout
    requirement: Answers the venue's Logout with its own before it hangs up.
    source: FIX session test case 13b
    fix: On a Logout (35=5) that you did not ask for, send a Logout, and only then close the connection.
    steps:
      - fault: { party: CLIENT, kind: logout, text: Certification asks for a Logout }
      - expectSent: { party: CLIENT, MsgType: Logout, within: 10s, else: The Logout got no answer. }

  # Last, because a client may rightly stay away after a Logout, and must after this.
  - id: number-too-low
    requirement: Ends the session when a number is too low and the message is not marked as a copy.
    source: FIX session test case 2c
    fix: When MsgSeqNum(34) is too low without PossDupFlag(43)=Y, send a Logout that says so, and disconnect.
    needs: [test-request, logout]
    steps:
      - expectLogon: { optional: true }
      - expectInStep
      - fault: { party: CLIENT, kind: seq-too-low, match: { TestReqID: TOO-LOW } }
      - venueSends: { MsgType: TestRequest, TestReqID: TOO-LOW }
      - expectHangUp
      - expectNone: { party: CLIENT, direction: sent, TestReqID: TOO-LOW, else: The client acted on the message. }
