name: market-maker
description: Quotes, and responses to flashes and auctions, which a program must send in time. FIX 4.4 and later.
origin: market-maker
venue:
  classes: { '*': {}, XYZ: { coa: { interval: 3s }, hal: { exposure: 1500ms, allocation: 1s } } }
checks:
  - id: quote
    requirement: Sends a two-sided quote.
    source: FIX, Quote (S)
    fix: Send QuoteID(117) and the series, with BidPx(132), BidSize(134), OfferPx(133) and OfferSize(135).
    prompt: Quote any option on both sides.
    since: FIX.4.4
    steps:
      - ask:
          example: { quote: { series: XYZ 2030-02-15 40 C, bid: 2.00, bidSize: 10, ask: 2.10, askSize: 10 } }
          MsgType: Quote
          must: { BidPx: '*', BidSize: '*', OfferPx: '*', OfferSize: '*' }

  - id: quote-update
    requirement: Moves a quote by sending the next one.
    source: FIX, Quote (S)
    fix: A quote replaces your last in that series. State both sides each time, since one that is left out is withdrawn.
    since: FIX.4.4
    steps:
      - ask:
          prompt: Quote XYZ 2030-02-15 45 C at 2.00 to 2.10, 10 up.
          example: { quote: { series: XYZ 2030-02-15 45 C, bid: 2.00, bidSize: 10, ask: 2.10, askSize: 10 } }
          MsgType: Quote
      - ask:
          prompt: Raise the offer to 2.20, and keep the bid.
          example: { quote: { series: XYZ 2030-02-15 45 C, bid: 2.00, bidSize: 10, ask: 2.20, askSize: 10 } }
          MsgType: Quote
      - expectBook: { series: XYZ 2030-02-15 45 C, bids: [10 @ 2.00], asks: [10 @ 2.20] }

  - id: quote-fill
    requirement: Books a fill of its quote, which is reported under the QuoteID.
    source: FIX, Execution Report (8); the venue's dialect
    fix: The ClOrdID(11) of the report is your QuoteID(117), and Side(54) says which side traded.
    since: FIX.4.4
    steps:
      - ask:
          prompt: Quote XYZ 2030-02-15 50 C at 2.00 to 2.10, 10 up. A customer will sell to you.
          example: { quote: { series: XYZ 2030-02-15 50 C, bid: 2.00, bidSize: 10, ask: 2.10, askSize: 10 } }
          MsgType: Quote
          capture: { quote: QuoteID }
      - order: { party: CONTRA, side: sell, qty: 4, price: 2.00, series: XYZ 2030-02-15 50 C }
      - expect: { party: CLIENT, ClOrdID: '${quote}', LastQty: 4 }
      - rule: { when: { party: CLIENT }, then: rest }
      - ask:
          prompt: Send an order to sell exactly what that quote has bought, by your own records.
          example: { offset: { id: '${quote}' } }
          MsgType: NewOrderSingle
          must: { Side: Sell, OrderQty: 4 }

  - id: mass-quote
    requirement: Quotes several series in one message.
    source: FIX, Mass Quote (i)
    fix: Put the entries in NoQuoteEntries(295) inside a quote set, each beginning with QuoteEntryID(299).
    prompt: In one MassQuote, quote both XYZ 2030-02-15 55 C and 55 P at 1.00 to 1.10, 10 up.
    since: FIX.4.4
    steps:
      - ask:
          example:
            massQuote:
              - { series: XYZ 2030-02-15 55 C, bid: 1.00, bidSize: 10, ask: 1.10, askSize: 10 }
              - { series: XYZ 2030-02-15 55 P, bid: 1.00, bidSize: 10, ask: 1.10, askSize: 10 }
          MsgType: MassQuote
      - expectBook: { series: XYZ 2030-02-15 55 C, bids: [10 @ 1.00], asks: [10 @ 1.10] }
      - expectBook: { series: XYZ 2030-02-15 55 P, bids: [10 @ 1.00], asks: [10 @ 1.10] }

  - id: package-quote
    requirement: Quotes a package in the complex order book.
    source: CBOE Rule 6.53C(c)
    fix: Send a Quote with the legs in NoLegs(555), and net prices.
    prompt: Quote the XYZ 2030-02-15 65/70 call spread, long the 65, at 0.95 to 1.05, 10 up.
    since: FIX.4.4
    steps:
      - ask:
          example: { quote: { legs: &quoted [buy 1 XYZ 2030-02-15 65 C, sell 1 XYZ 2030-02-15 70 C], bid: 0.95, bidSize: 10, ask: 1.05, askSize: 10 } }
          MsgType: Quote
          NoLegs: 2
      - expectBook: { legs: *quoted, bids: [10 @ 0.95], asks: [10 @ 1.05] }

  - id: flash-response
    requirement: Answers a flashed order in time, at the flash price.
    source: CBOE Rule 6.14
    fix: Answer the QuoteRequest within the exposure with a Quote that has its QuoteReqID(131), on the other side and at its Price(44).
    since: FIX.4.4
    steps:
      - away: { series: XYZ 2030-02-15 75 C, bid: 1.05, bidSize: 50, ask: 1.15, askSize: 50 }
      - order: { party: CONTRA, side: buy, qty: 5, price: 1.20, series: XYZ 2030-02-15 75 C }
      - expect: { party: CLIENT, MsgType: QuoteRequest, capture: { notice: QuoteReqID } }
      - ask:
          prompt: An order has been flashed to you. Take it within 1.5 s.
          example: { respond: { auction: '${notice}', ask: 1.15, askSize: 5 } }
          MsgType: Quote
          must: { QuoteReqID: '${notice}' }
      - advance: 3s
      - expect: { party: CLIENT, LastPx: 1.15, Side: Sell }

  - id: auction-response
    requirement: Answers a complex order auction in time, on both sides, since the notice hides the side.
    source: CBOE Rule 6.53C(d)
    fix: Answer the QuoteRequest within the interval with a Quote that has its QuoteReqID(131), priced for the legs as it lists them.
    since: FIX.4.4
    steps:
      - &market1 { order: { party: CONTRA, side: sell, qty: 10, price: 2.10, series: XYZ 2030-02-15 80 C } }
      - &market2 { order: { party: CONTRA, side: buy, qty: 10, price: 1.00, series: XYZ 2030-02-15 85 C } }
      - &auctioned
        order: { party: CONTRA, side: buy, qty: 5, price: 1.05, auction: true, legs: [buy 1 XYZ 2030-02-15 80 C, sell 1 XYZ 2030-02-15 85 C] }
      - &notice { expect: { party: CLIENT, MsgType: QuoteRequest, capture: { notice: QuoteReqID } } }
      - ask: &respond
          prompt: An auction has begun. Within 3 s, respond at 0.95 to 1.05, 5 up.
          example: { respond: { auction: '${notice}', bid: 0.95, bidSize: 5, ask: 1.05, askSize: 5 } }
          MsgType: Quote
          must: { QuoteReqID: '${notice}', BidPx: '*', OfferPx: '*' }
      - advance: 3s
      - expect: { party: CLIENT, MultiLegReportingType: '3', LastQty: 5 }

  - id: response-withdrawn
    requirement: Withdraws a response before the auction ends.
    source: CBOE Rule 6.53C(d)
    fix: Send another Quote with the same QuoteReqID(131) and sizes of 0.
    since: FIX.4.4
    steps:
      - *market1
      - *market2
      - *auctioned
      - *notice
      - ask: *respond
      - ask:
          prompt: Withdraw that response before the auction ends.
          example: { respond: { auction: '${notice}', bidSize: 0, askSize: 0 } }
          MsgType: Quote
          must: { QuoteReqID: '${notice}' }
      - advance: 3s
      - expectNone: { party: CLIENT, MsgType: ExecutionReport }

  - id: quote-cancel
    requirement: Pulls all of its quotes with one message.
    source: FIX, Quote Cancel (Z)
    fix: Send a QuoteCancel with QuoteCancelType(298)=4.
    since: FIX.4.4
    steps:
      - ask:
          prompt: Quote XYZ 2030-02-15 90 C at 0.50 to 0.60, 10 up.
          example: { quote: { series: XYZ 2030-02-15 90 C, bid: 0.50, bidSize: 10, ask: 0.60, askSize: 10 } }
          MsgType: Quote
      - expectBook: { series: XYZ 2030-02-15 90 C, bids: [10 @ 0.50] }
      - ask:
          prompt: Cancel all of your quotes.
          example: { cancelQuotes: {} }
          MsgType: QuoteCancel
      - expectBook: { series: XYZ 2030-02-15 90 C, bids: [], asks: [] }
