name: multileg
description: Spreads, stock-option orders and the complex order auction. FIX 4.2 and later.
venue:
  classes: { '*': {}, XYZ: { coa: { interval: 3s } } }
checks:
  - id: spread
    requirement: Sends a spread as one order, and takes the reports of the package and of its legs.
    source: CBOE Rule 6.53C(a); FIX, New Order Multileg (AB)
    fix: List each leg in NoLegs(555) with its series, LegRatioQty(623) and LegSide(624). Leg reports have MultiLegReportingType(442)=2.
    prompt: Send a limit order for any package of options. The venue will fill it.
    since: FIX.4.2
    steps:
      - &hold { rule: { when: { party: CLIENT }, then: rest } }
      - ask:
          example: &spread { order: { side: buy, qty: 10, price: 1.00, legs: &vertical [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C] } }
          trades: spread
          MsgType: AB
          OrdType: Limit
          capture: { order: ClOrdID }
      - fill: { party: CLIENT, id: '${order}' }

  - id: legs-counted-once
    requirement: Counts a package's fill once, although the package and each leg are reported.
    source: FIX, MultiLegReportingType(442)
    fix: Count either the report with 442=3 or those with 442=2. A leg's quantities are the leg's own.
    since: FIX.4.2
    steps:
      - *hold
      - ask: &ask10
          prompt: Send a limit order for 10 of any package of options.
          example: *spread
          trades: spread
          MsgType: AB
          OrdType: Limit
          OrderQty: 10
          capture: { order: ClOrdID }
      - fill: { party: CLIENT, id: '${order}', qty: 4 }
      - ask: &offset
          prompt: Send the opposite order for exactly as many packages as have traded, by your own records.
          example: { offset: { id: '${order}' } }
          MsgType: AB
          must: { OrderQty: 4 }

  - id: credit-price
    requirement: Writes the price of a package that is bought for a credit as a negative number.
    source: FIX, Price(44) of a multileg order; the venue's dialect
    fix: Price(44) is for the legs as listed, and positive is a debit to the buyer. Allow a sign in Price(44), LastPx(31) and AvgPx(6).
    prompt: Buy any package of options for a credit, such as the 55 call against the 50 call at 1.00 credit. The venue will fill it.
    since: FIX.4.2
    steps:
      - *hold
      - ask:
          example: { order: { side: buy, qty: 1, price: -1.00, legs: [sell 1 XYZ 2030-01-18 50 C, buy 1 XYZ 2030-01-18 55 C] } }
          trades: spread
          MsgType: AB
          Side: { oneOf: ['1', B] }
          must: { Price: { contains: '-' } }
          capture: { order: ClOrdID }
      - fill: { party: CLIENT, id: '${order}' }

  - id: ratio-legs
    requirement: Gives each leg its ratio, and the order its number of packages.
    source: CBOE Rule 6.53C(a); FIX, LegRatioQty(623)
    fix: LegRatioQty(623) is the contracts in one package, not the leg's whole quantity.
    prompt: Send a limit order for 5 butterflies, 1 by 2 by 1. The venue will fill it.
    since: FIX.4.2
    steps:
      - *hold
      - ask:
          example: { order: { side: buy, qty: 5, price: 0.50, legs: [buy 1 XYZ 2030-01-18 45 C, sell 2 XYZ 2030-01-18 50 C, buy 1 XYZ 2030-01-18 55 C] } }
          MsgType: AB
          NoLegs: 3
          must: { OrderQty: 5, LegRatioQty: 2 }
          capture: { order: ClOrdID }
      - fill: { party: CLIENT, id: '${order}' }

  - id: replace-package
    requirement: Replaces a package's net price, and then cancels it by its new ClOrdID.
    source: FIX, Multileg Order Cancel/Replace (AC) and OrigClOrdID(41)
    fix: Replace a package with AC or G, and chain the next request to the ClOrdID(11) of the replace.
    since: FIX.4.2
    steps:
      - *hold
      - ask: *ask10
      - ask:
          prompt: Change the net price of that order.
          example: { replace: { id: '${order}', price: 0.95 } }
          MsgType: { oneOf: [AC, G] }
          must: { OrigClOrdID: '${order}' }
          capture: { second: ClOrdID }
      - ask:
          prompt: Cancel it.
          example: { cancel: { id: '${order}' } }
          MsgType: OrderCancelRequest
          must: { OrigClOrdID: '${second}' }

  - id: buy-write
    requirement: Sends a stock-option order, and follows a partial fill whose stock leg is reported in shares.
    source: CBOE Rule 6.53C, Interpretation .06
    fix: Give the stock leg's ratio in shares, with LegCFICode(608) beginning E. Count packages from the report with MultiLegReportingType(442)=3.
    since: FIX.4.2
    steps:
      - *hold
      - ask:
          prompt: Send a buy-write for 5, with a limit. The venue will fill 3.
          example: &buyWrite { order: { side: buy, qty: 5, price: 48.00, legs: [buy 100 XYZ, sell 1 XYZ 2030-01-18 50 C] } }
          trades: stock-option
          MsgType: AB
          OrderQty: 5
          capture: { order: ClOrdID }
      - fill: { party: CLIENT, id: '${order}', qty: 3 }
      - ask: { <<: *offset, must: { OrderQty: 3 } }

  - id: stock-leg-on-cbsx
    requirement: Prices a buy-write so that it trades in the market, with its stock leg on CBSX.
    source: CBOE Rule 6.53C, Interpretation .06
    fix: Stock counts in the net price as shares / 100. Buying 100 shares at 50.00 and selling one call at 2.00 costs 48.00.
    prompt: XYZ is offered at 50.00 and the XYZ 2030-01-18 50 C is bid at 2.00. Buy 5 buy-writes of them at exactly that net price.
    since: FIX.4.2
    steps:
      - cbsx: { symbol: XYZ, bid: 49.98, bidSize: 500, ask: 50.00, askSize: 500 }
      - order: { party: CONTRA, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
      - ask: { example: *buyWrite, trades: stock-option, MsgType: AB, must: { OrderQty: 5, Price: 48.00 }, capture: { order: ClOrdID } }
      - expect: { party: CLIENT, ClOrdID: '${order}', LastMkt: CBSX, LastQty: 500 }

  - id: auction
    requirement: Asks for the complex order auction, and takes a fill at a better price than its limit.
    source: CBOE Rule 6.53C(d)
    fix: Send RoutingInst(9303) with S as its second character, such as BS. Take the price from LastPx(31), not from your limit.
    since: FIX.4.2
    steps:
      - &market1 { order: { party: CONTRA, side: sell, qty: 10, price: 2.10, series: XYZ 2030-01-18 50 C } }
      - &market2 { order: { party: CONTRA, side: buy, qty: 10, price: 1.00, series: XYZ 2030-01-18 55 C } }
      - ask: &auction
          prompt: Buy 10 of the XYZ 2030-01-18 50/55 call spread at 1.05, and ask for the auction.
          example: { order: { side: buy, qty: 10, price: 1.05, auction: true, legs: *vertical } }
          trades: spread
          MsgType: AB
          must: { 9303: { contains: S }, OrderQty: 10, Price: 1.05 }
          capture: { order: ClOrdID }
      - respond: { party: MAKER, ask: 1.02, askSize: 10 }
      - advance: 3s
      - expect: { party: CLIENT, ClOrdID: '${order}', LastPx: 1.02, LastQty: 10 }

  - id: auction-remainder
    requirement: Knows that what an auction leaves goes on working in the complex order book.
    source: CBOE Rule 6.53C(d)
    fix: The end of an auction does not end the order. It works until LeavesQty(151) is 0.
    since: FIX.4.2
    steps:
      - *market1
      - *market2
      - ask: *auction
      - respond: { party: MAKER, ask: 1.04, askSize: 6 }
      - advance: 3s
      - ask:
          prompt: The auction is over. Cancel what is left of the order.
          example: { cancelWorking: { ids: ['${order}'] } }
          MsgType: OrderCancelRequest
          must: { OrigClOrdID: '${order}' }
      - expect: { party: CLIENT, OrdStatus: Canceled, CumQty: 6 }
