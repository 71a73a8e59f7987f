# What the venue accepts beyond each version's standard. README.md explains the keys.

- since: FIX.4.0
  add:
    - to: [Logon]
      fields: [ResetSeqNumFlag, NextExpectedMsgSeqNum, Username, Password]
    - to: [NewOrderSingle, OrderCancelRequest, OrderCancelReplaceRequest]
      fields: [TransactTime]
    - to: [QuoteRequest]
      fields: [Text]

# An auction notice's price. Later versions have it in a group.
- since: FIX.4.0
  until: FIX.4.1
  add:
    - to: [QuoteRequest]
      fields: [Price]

- since: FIX.4.2
  define:
    RoutingInst: { tag: 9303, type: STRING }

  messages:
    - NewOrderMultileg
    - MultilegOrderCancelReplace
    - OrderMassStatusRequest
    - OrderMassCancelRequest
    - OrderMassCancelReport
    - QuoteStatusReport
    - SecurityListRequest
    - SecurityList

  values:
    Side: [B, C]
    SecurityType: [MLEG, OPT] # FIX 4.3 dropped OPT, and 4.4 restored it.
    SecurityIDSource: all
    PartyIDSource: all
    PartyRole: all
    QuoteType: all
    QuoteCancelType: all
    QuoteStatus: all
    QuoteRejectReason: all
    QuoteEntryRejectReason: all
    OrdRejReason: all
    CxlRejReason: all
    ExecRestatementReason: all
    MassCancelRejectReason: all

  otherOpeners:
    NoLegs: LegRefID

  add:
    - to: [Logon]
      fields: [TestMessageIndicator, { NoMsgTypes: [RefMsgType, MsgDirection] }]

    # Every way to name a series, and the legs of a package, wherever an instrument stands.
    - to:
        - NewOrderSingle
        - NewOrderMultileg
        - MultilegOrderCancelReplace
        - OrderCancelRequest
        - OrderCancelReplaceRequest
        - OrderStatusRequest
        - OrderMassStatusRequest
        - OrderMassCancelRequest
        - OrderMassCancelReport
        - ExecutionReport
        - DontKnowTrade
        - Quote
        - QuoteStatusRequest
        - QuoteStatusReport
        - QuoteCancel/NoQuoteEntries
        - QuoteRequest/NoRelatedSym
        - MassQuote/NoQuoteSets/NoQuoteEntries
        - MassQuoteAcknowledgement/NoQuoteSets/NoQuoteEntries
        - MarketDataRequest/NoRelatedSym
        - MarketDataSnapshotFullRefresh
        - MarketDataIncrementalRefresh/NoMDEntries
        - SecurityDefinitionRequest
        - SecurityDefinition
        - SecurityStatusRequest
        - SecurityStatus
        - SecurityListRequest
        - SecurityList/NoRelatedSym
      fields:
        - MaturityMonthYear
        - MaturityDay
        - MaturityDate
        - PutOrCall
        - CFICode
        - NoLegs:
            - LegSymbol
            - LegSymbolSfx
            - LegSecurityID
            - LegSecurityIDSource
            - LegCFICode
            - LegSecurityType
            - LegMaturityMonthYear
            - LegMaturityDate
            - LegStrikePrice
            - LegContractMultiplier
            - LegSecurityExchange
            - LegRatioQty
            - LegSide
            - LegPutOrCall
            - LegQty
            - LegPositionEffect
            - LegCoveredOrUncovered
            - LegRefID
            - LegPrice

    # Origin, contingencies, the preferred market maker and the auction request.
    - to: [NewOrderSingle, NewOrderMultileg, OrderCancelReplaceRequest, MultilegOrderCancelReplace, ExecutionReport]
      fields:
        - Rule80A
        - CustomerOrFirm
        - OrderCapacity
        - OrderRestrictions
        - SolicitedFlag
        - RoutingInst
        - TargetPartyID
        - TargetPartyIDSource
        - TargetPartyRole
        - NoTargetPartyIDs: [TargetPartyID, TargetPartyIDSource, TargetPartyRole]
        - &parties { NoPartyIDs: [PartyID, PartyIDSource, PartyRole] }
    - to: [OrderCancelRequest, OrderStatusRequest, OrderMassStatusRequest, OrderMassCancelRequest, QuoteCancel, MassQuote]
      fields: [*parties]

    - to: [OrderStatusRequest]
      fields: [OrdStatusReqID]
    - to: [ExecutionReport]
      fields:
        - MultiLegReportingType
        - OrdStatusReqID
        - MassStatusReqID
        - TotNumReports
        - LastRptRequested
        - LastLiquidityInd
        - TrdMatchID
    - to: [ExecutionReport/NoLegs]
      fields: [LegLastPx]

    # Quotes, auction notices and responses.
    - to: [Quote]
      fields: [QuoteType, QuoteResponseLevel, ManualOrderIndicator, Account, Text, *parties]
    - to: [Quote]
      fields: [Rule80A, CustomerOrFirm, OrderCapacity]
    - to: [MassQuote]
      fields: [QuoteType]
    - to: [QuoteStatusReport]
      fields: [QuoteRejectReason, Text]
    - to: [QuoteRequest/NoRelatedSym]
      fields: [Side, OrderQty, Price, QuoteType, ValidUntilTime, ExpireTime, TransactTime]

  # A package has no one symbol, and an auction response needs no instrument.
  optional:
    NewOrderMultileg: [Symbol, HandlInst]
    MultilegOrderCancelReplace: [Symbol, HandlInst]
    OrderCancelRequest: [Symbol]
    OrderCancelReplaceRequest: [Symbol, HandlInst]
    OrderStatusRequest: [Symbol]
    Quote: [Symbol]
    QuoteStatusRequest: [Symbol]
    QuoteStatusReport: [Symbol]
    QuoteCancel: [NoQuoteEntries]
    MassQuote/NoQuoteSets: [UnderlyingSymbol, TotNoQuoteEntries]

# The borrowed messages lack the fields that Parties replaced in FIX 4.3.
- since: FIX.4.2
  until: FIX.4.2
  add:
    - to: [NewOrderMultileg, MultilegOrderCancelReplace]
      fields: [ExecBroker, ClientID, ClearingFirm, ClearingAccount]
  # The legs have sides of their own.
  optional:
    NewOrderMultileg: [Side]
    MultilegOrderCancelReplace: [Side]
