name: recovery
description: Lost, doubled and damaged messages, silence and dropped lines, with orders at stake.
checks:
  - id: lost-fill
    requirement: Recovers a fill that was lost on the way, and books it.
    source: FIX session test cases 2b and 2e
    fix: Ask for the gap. A resent report has PossDupFlag(43)=Y, and is new to you if you never had its number.
    steps:
      - &hold { rule: { when: { party: CLIENT }, then: rest } }
      - ask: &ask10
          prompt: Send a limit order to buy 10 of any option.
          example: { order: { side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C } }
          MsgType: NewOrderSingle
          OrdType: Limit
          Side: Buy
          OrderQty: 10
          capture: { order: ClOrdID }
      - &fill1 { fill: { party: CLIENT, id: '${order}', qty: 1 } }
      - fault: { party: CLIENT, kind: drop, match: { MsgType: ExecutionReport } }
      - &fill3 { fill: { party: CLIENT, id: '${order}', qty: 3 } }
      - venueSends: { MsgType: Heartbeat }
      - expectResendRequest
      - ask: &offset4
          prompt: Sell exactly what that order has bought, by your own records.
          example: { offset: { id: '${order}' } }
          MsgType: NewOrderSingle
          Side: Sell
          must: { OrderQty: 4 }

  - id: duplicate-fill
    requirement: Books a fill once when a PossDup copy follows it.
    source: FIX session test case 2e
    fix: Drop a message with PossDupFlag(43)=Y whose number you have had, before it reaches the application.
    steps:
      - *hold
      - ask: *ask10
      - *fill1
      - fault: { party: CLIENT, kind: duplicate, match: { MsgType: ExecutionReport } }
      - *fill3
      - ask: *offset4

  - id: poss-resend-fill
    requirement: Books a fill once when it comes again under a new number, with PossResend.
    source: FIX session test case 19
    fix: With PossResend(97)=Y the session layer cannot tell. Look up the ExecID(17), and drop the report if you have it.
    steps:
      - *hold
      - ask: *ask10
      - *fill1
      - *fill3
      - repeatReport
      - ask: *offset4

  - id: reports-out-of-order
    requirement: Books each fill once when a later report overtakes an earlier one.
    source: FIX, ordered message processing; FIX session test case 2b
    fix: Keep or drop a message that comes early, ask for the gap, and act on each number once and in order.
    steps:
      - *hold
      - ask: *ask10
      - fault: { party: CLIENT, kind: drop, match: { MsgType: ExecutionReport } }
      - *fill1
      - *fill3
      - expectResendRequest
      - ask: *offset4

  - id: wrong-body-length
    requirement: Drops a report whose BodyLength is wrong, finds the next message, and recovers the report.
    source: FIX session test case 2m
    fix: When no CheckSum(10) stands where BodyLength(9) says, skip to the next BeginString(8) and stay connected.
    steps:
      - *hold
      - ask: *ask10
      - *fill1
      - fault: { party: CLIENT, kind: corrupt, how: length, match: { MsgType: ExecutionReport } }
      - *fill3
      - venueSends: { MsgType: Heartbeat }
      - expectResendRequest
      - ask: *offset4

  - id: lost-order
    requirement: Resends an order that never arrived, unchanged and marked as a copy, or gap-fills it as stale.
    source: FIX session test case 8
    fix: Send the stored message under its first number, with PossDupFlag(43)=Y and its first SendingTime in OrigSendingTime(122).
    steps:
      - *hold
      - fault: { party: CLIENT, kind: drop, on: in, match: { MsgType: NewOrderSingle } }
      - ask: *ask10
      - venueSends: { MsgType: TestRequest, TestReqID: SHOW-THE-GAP }
      - expectResend

  - id: fill-while-away
    requirement: Collects a fill that happened while its line was down.
    source: FIX session test case 1B.c
    fix: Keep your orders and numbers over a reconnection, and ask for the gap that the venue's Logon shows.
    steps:
      - *hold
      - ask: *ask10
      - *fill1
      - expectInStep
      - fault: { party: CLIENT, kind: disconnect }
      - *fill3
      - expectLogon
      - expectResendRequest
      - ask: *offset4

  - id: unacknowledged-order
    requirement: Does not enter an order twice when the line drops before its acknowledgement.
    source: FIX, PossResend(97); FIX session test case 19
    fix: Wait for the resend, or ask with an OrderStatusRequest. If you do send the order again, keep its ClOrdID and set PossResend(97)=Y.
    steps:
      - *hold
      - fault: { party: CLIENT, kind: disconnect, on: in, match: { MsgType: NewOrderSingle } }
      - ask: { <<: *ask10, prompt: Send a limit order to buy 10 of any option. The line will drop; log on again. }
      - expectLogon
      - expectResendRequest
      - expectInStep
      - expectNone:
          { party: CLIENT, direction: sent, MsgType: NewOrderSingle, PossDupFlag: null, PossResend: null, for: 500ms, else: The order came again as new. }

  - id: crossed-resend-requests
    requirement: Serves a ResendRequest that itself arrives behind a gap.
    source: FIX session test case 20
    fix: Answer a ResendRequest at once even if its number is too high, and ask for your own gap as well.
    steps:
      - expectInStep
      - expectSent: { party: CLIENT, MsgType: Heartbeat, TestReqID: '*', capture: { number: MsgSeqNum } }
      - fault: { party: CLIENT, kind: seq-too-high, match: { MsgType: ResendRequest } }
      - fault: { party: CLIENT, kind: resend-request, from: '${number}' }
      - expectResend
      - expectInStep

  - id: invalid-message
    requirement: Rejects a message that lacks a required field, counts it, and carries on.
    source: FIX session test case 14b
    fix: Send a Reject (35=3) with the message's number in RefSeqNum(45), and advance the expected number.
    steps:
      - fault: { party: CLIENT, kind: change, remove: [TestReqID], match: { TestReqID: INVALID } }
      - venueSends: { MsgType: TestRequest, TestReqID: INVALID }
      - expect: { party: CLIENT, MsgType: TestRequest, TestReqID: null, capture: { number: MsgSeqNum } }
      - expectSent: { party: CLIENT, MsgType: Reject, RefSeqNum: '${number}', else: The invalid message was not rejected. }
      - expectInStep
      - expectNone: { party: CLIENT, direction: sent, MsgType: ResendRequest, else: The client lost count. }

  - id: silent-venue
    requirement: Sends a TestRequest when the venue falls silent.
    source: FIX session test case 6
    fix: After HeartBtInt(108) and about a fifth more without input, send a TestRequest before you give up the line.
    steps:
      - fault: { party: CLIENT, kind: silence }
      - expectTestRequest
      - fault: { party: CLIENT, kind: clear }
      - expectInStep
