name: Market data shows a penny order at the standard tick
description: >
  Rule 6.13B(a). A bid of 1.08 is rounded down and an offer of 1.12 up, and nothing marks either as a penny
  order.
venue:
  classes:
    XYZ: { pennyImprovement: true }
steps:
  - order: { party: BUYER, side: buy, qty: 10, price: 1.08, series: XYZ 2030-01-18 50 C }
  - order: { party: SELLER, side: sell, qty: 7, price: 1.12, series: XYZ 2030-01-18 50 C }
  - send:
      party: WATCHER
      MsgType: MarketDataRequest
      MDReqID: md1
      SubscriptionRequestType: Snapshot
      MarketDepth: 0
      NoMDEntryTypes: [{ MDEntryType: Bid }, { MDEntryType: Offer }]
      NoRelatedSym: [{ Symbol: XYZ300118C00050000 }]
  - expect:
      party: WATCHER
      MDReqID: md1
      NoMDEntries:
        - { MDEntryType: Bid, MDEntryPx: 1.05, MDEntrySize: 10 }
        - { MDEntryType: Offer, MDEntryPx: 1.15, MDEntrySize: 7 }
