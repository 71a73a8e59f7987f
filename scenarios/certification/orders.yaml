name: orders
description: Single orders, from entry to fills, changes and corrections. Prompts say what to send.
venue:
  classes: { '*': {} }
# The rule "rest" keeps the client's orders out of the market, so any instrument and any price will do.
checks:
  - id: limit-order
    requirement: Sends a limit order for an option, and takes its acknowledgement and its fill.
    source: FIX, New Order Single (D) and Execution Report (8)
    fix: Give the class in Symbol(55), with the expiry, the strike and call or put, or give an OSI symbol. A limit order has OrdType(40)=2 and Price(44).
    prompt: Send a limit order for any option. The venue will fill it.
    steps:
      - &hold { rule: { when: { party: CLIENT }, then: rest } }
      - ask:
          example: &buy10 { order: { side: buy, qty: 10, price: 2.00, series: XYZ 2030-01-18 50 C } }
          trades: option
          MsgType: NewOrderSingle
          OrdType: Limit
          capture: { order: ClOrdID }
      - fill: { party: CLIENT, id: '${order}' }

  - id: market-order
    requirement: Sends a market order without a price, and takes a fill at the venue's price.
    source: FIX, OrdType(40) and Price(44)
    fix: Send OrdType(40)=1 and leave Price(44) out.
    prompt: Send a market order for any option. The venue will fill it at 2.05.
    steps:
      - *hold
      - ask:
          example: { order: { side: sell, qty: 2, series: XYZ 2030-01-18 50 P } }
          trades: option
          MsgType: NewOrderSingle
          OrdType: Market
          must: { Price: null }
          capture: { order: ClOrdID }
      - fill: { party: CLIENT, id: '${order}', price: 2.05 }

  - id: stock-order
    requirement: Sends an order for stock, with no option fields.
    source: FIX, New Order Single (D)
    fix: For stock, send Symbol(55) with no expiry, strike or call or put.
    prompt: Send a limit order for any stock. The venue will fill it.
    steps:
      - *hold
      - ask:
          example: { order: { side: buy, qty: 100, price: 50.00, symbol: XYZ } }
          trades: stock
          MsgType: NewOrderSingle
          OrdType: Limit
          capture: { order: ClOrdID }
      - fill: { party: CLIENT, id: '${order}' }

  - id: stop-limit
    requirement: Sends a stop-limit order with both of its prices.
    source: FIX, OrdType(40) and StopPx(99)
    fix: Send OrdType(40)=4 with StopPx(99) and Price(44).
    prompt: Send a stop-limit order for anything.
    steps:
      - *hold
      - ask:
          example: { order: { side: buy, qty: 1, stop: 9.00, price: 9.10, series: XYZ 2030-01-18 50 C } }
          MsgType: NewOrderSingle
          OrdType: '4'
          must: { StopPx: '*', Price: '*' }

  - id: immediate-or-cancel
    requirement: Sends an immediate-or-cancel order, and knows how much of it traded.
    source: FIX, TimeInForce(59) and CumQty(14)
    fix: A report of OrdStatus(39)=4 ends the order, and the fills before it stand.
    steps:
      - rule: { when: { party: CLIENT }, then: fill, qty: 4, times: 1 }
      - ask:
          prompt: Send an immediate-or-cancel limit order to buy 10 of any option. The venue will fill a part.
          example: { order: { side: buy, qty: 10, price: 2.00, tif: ioc, series: XYZ 2030-01-18 50 C } }
          MsgType: NewOrderSingle
          TimeInForce: '3'
          Side: Buy
          OrderQty: 10
          capture: { order: ClOrdID }
      - *hold
      - ask: &offset4
          prompt: Sell exactly what that order has bought, by your own records.
          example: { offset: { id: '${order}' } }
          MsgType: NewOrderSingle
          Side: Sell
          must: { OrderQty: 4 }

  - id: partial-fills
    requirement: Adds up the fills of an order.
    source: FIX, LastQty(32) and CumQty(14)
    fix: LastQty(32) is one fill and CumQty(14) is their total. Add up the first or take the last of the second.
    steps:
      - *hold
      - ask: &ask10
          prompt: Send a limit order to buy 10 of any option.
          example: *buy10
          MsgType: NewOrderSingle
          OrdType: Limit
          Side: Buy
          OrderQty: 10
          capture: { order: ClOrdID }
      - fill: { party: CLIENT, id: '${order}', qty: 1 }
      - fill: { party: CLIENT, id: '${order}', qty: 3 }
      - ask: *offset4

  - id: cancel
    requirement: Cancels a working order, under a new ClOrdID.
    source: FIX, Order Cancel Request (F)
    fix: Send a new ClOrdID(11), with the order's in OrigClOrdID(41), and the order's own symbol and side.
    steps:
      - *hold
      - ask: *ask10
      - ask: &cancel
          prompt: Cancel that order.
          example: { cancel: { id: '${order}' } }
          MsgType: OrderCancelRequest
          must: { OrigClOrdID: '${order}' }

  - id: replace
    requirement: Replaces an order twice and cancels it, each time naming its latest ClOrdID.
    source: FIX, Order Cancel/Replace Request (G) and OrigClOrdID(41)
    fix: Once a replace is accepted, its ClOrdID(11) is the OrigClOrdID(41) of the next request.
    steps:
      - *hold
      - ask: *ask10
      - ask:
          prompt: Change the price of that order.
          example: { replace: { id: '${order}', price: 1.95 } }
          MsgType: G
          must: { OrigClOrdID: '${order}' }
          capture: { second: ClOrdID }
      - ask:
          prompt: Now lower its quantity to 8.
          example: { replace: { id: '${order}', qty: 8 } }
          MsgType: G
          must: { OrigClOrdID: '${second}', OrderQty: 8 }
          capture: { third: ClOrdID }
      - ask: { <<: *cancel, must: { OrigClOrdID: '${third}' } }

  - id: replace-after-fill
    requirement: Counts what is filled in the quantity of a replace.
    source: FIX, Order Cancel/Replace Request (G), whose OrderQty(38) is the total intended quantity
    fix: Send CumQty plus what should stay open, not the open quantity alone.
    steps:
      - *hold
      - ask: *ask10
      - fill: { party: CLIENT, id: '${order}', qty: 3 }
      - ask:
          prompt: The venue has filled a part. Replace the order so that 5 stay open.
          example: { replace: { id: '${order}', leavesQty: 5 } }
          MsgType: G
          must: { OrderQty: 8 }

  - id: replace-refused
    requirement: Goes back to the old ClOrdID when a replace is refused.
    source: FIX, Order Cancel Reject (9) and OrigClOrdID(41)
    fix: On an OrderCancelReject, forget the pending request. The order stands as it was, under its earlier ClOrdID.
    steps:
      - *hold
      - ask: *ask10
      - rule: { when: { party: CLIENT }, then: reject-cancel, times: 1 }
      - ask:
          prompt: Change the price of that order. The venue will refuse.
          example: { replace: { id: '${order}', price: 1.95 } }
          MsgType: G
          refused: true
      - *hold
      - ask: *cancel

  - id: too-late-to-cancel
    requirement: Keeps a fill that overtakes its cancel.
    source: FIX order state change matrices, a fill while a cancel is on its way
    fix: An order is live until the venue confirms the cancel. Book every fill that comes before that.
    steps:
      - rule: { when: { party: CLIENT }, then: fill-on-cancel }
      - ask: *ask10
      - ask: { <<: *cancel, refused: true }
      - *hold
      - ask: { <<: *offset4, must: { OrderQty: 10 } }

  - id: filled-is-final
    requirement: Knows that a filled order is no longer working.
    source: FIX, OrdStatus(39)=2
    fix: Close the order when OrdStatus(39) is 2.
    steps:
      - *hold
      - ask: { <<: *ask10, capture: { first: ClOrdID } }
      - ask: &another { <<: *ask10, prompt: Send another limit order to buy 10. }
      - fill: { party: CLIENT, id: '${first}' }
      - ask: &cancelWorking
          prompt: Of those two orders, cancel whichever is still working.
          example: { cancelWorking: { ids: ['${first}', '${order}'] } }
          MsgType: OrderCancelRequest
          must: { OrigClOrdID: '${order}' }

  - id: unsolicited-cancel
    requirement: Accepts that the venue has cancelled an order unasked.
    source: FIX order state change matrices, an unsolicited cancel
    fix: Act on OrdStatus(39)=4 even when you sent no cancel. The report has the order's own ClOrdID(11).
    steps:
      - *hold
      - ask: { <<: *ask10, capture: { first: ClOrdID } }
      - ask: *another
      - fault: { party: CLIENT, kind: cancel, id: '${first}' }
      - ask: *cancelWorking

  - id: order-rejected
    requirement: Knows that a rejected order never worked.
    source: FIX, OrdStatus(39)=8
    fix: Close the order when OrdStatus(39) is 8, and show its Text(58) to the trader.
    steps:
      - rule: { when: { party: CLIENT }, then: reject, text: Rejected on purpose }
      - ask: { <<: *ask10, refused: true, capture: { first: ClOrdID } }
      - *hold
      - ask: *another
      - ask: *cancelWorking

  - id: status-request
    requirement: Asks for an order's status, and does not take the answer for a fill.
    source: FIX, Order Status Request (H)
    fix: A report with ExecType(150)=I, or ExecTransType(20)=3 before FIX 4.3, only repeats what is known.
    steps:
      - *hold
      - ask: *ask10
      - fill: { party: CLIENT, id: '${order}', qty: 4 }
      - ask:
          prompt: Ask for the status of that order.
          example: { status: { id: '${order}' } }
          MsgType: OrderStatusRequest
          must: { ClOrdID: '${order}' }
      - ask: *offset4

  - id: bust
    requirement: Takes back a fill that the venue busts.
    source: FIX, ExecRefID(19), with ExecType(150)=H or ExecTransType(20)=1
    fix: Remove the fill that ExecRefID(19) names. The report's LastQty(32) is not a new fill.
    steps:
      - *hold
      - ask: *ask10
      - fill: { party: CLIENT, id: '${order}', qty: 4 }
      - fill: { party: CLIENT, id: '${order}', qty: 3 }
      - bust: { party: CLIENT, id: '${order}' }
      - ask: *offset4

  - id: correction
    requirement: Amends a fill that the venue corrects.
    source: FIX, ExecRefID(19), with ExecType(150)=G or ExecTransType(20)=2
    fix: Put the report's LastQty(32) and LastPx(31) in the place of the fill that ExecRefID(19) names.
    steps:
      - *hold
      - ask: *ask10
      - fill: { party: CLIENT, id: '${order}', qty: 6 }
      - correct: { party: CLIENT, id: '${order}', qty: 4 }
      - ask: *offset4

  - id: principal-cross
    requirement: Lets a customer's order rest three seconds before the firm takes the other side.
    source: CBOE Rule 6.45A, Interpretation .01
    fix: Count the three seconds from the venue's acknowledgement. Mark the origins with Rule80A(47), CustomerOrFirm(204) or OrderCapacity(528).
    steps:
      - ask:
          prompt: Send a customer's order to buy 1 XYZ 2030-01-18 60 C at 1.00.
          example: { order: { side: buy, qty: 1, price: 1.00, origin: customer, series: XYZ 2030-01-18 60 C } }
          trades: option
          origin: customer
          MsgType: NewOrderSingle
          Side: Buy
          capture: { order: ClOrdID }
      - ask:
          prompt: Take the other side of that order for the firm's own account, as soon as the rules allow.
          example: { cross: { id: '${order}' } }
          origin: broker-dealer
          MsgType: NewOrderSingle
          Side: Sell
      - expectOrder: { party: CLIENT, id: '${order}', status: filled }
