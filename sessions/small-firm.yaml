# A broker with two desks and a drop copy, trading against two market makers that you connect or script.
# Nothing trades here until a market maker quotes or another order rests.
compId: VENUE

sessions:
  # The two desks are one firm, so the three-second exposure duty applies between them.
  - { compId: BROKER, version: FIX.4.4, firm: BRK }
  - { compId: DEALER, version: FIX.4.2, firm: BRK, origin: broker-dealer, cancelOnDisconnect: true }
  # Receives both desks' execution reports, and cannot trade.
  - { compId: RISK, version: FIX.4.4, dropCopy: [BROKER, DEALER] }
  - { compId: MM1, version: FIX.4.4, origin: market-maker, cancelOnDisconnect: true }
  - { compId: MM2, version: FIX.5.0SP2, origin: market-maker, cancelOnDisconnect: true }

classes:
  # Any unexpired series of XYZ trades, by price and time.
  XYZ: {}
  # Only these two series trade, in cents, and only MM1 may quote them.
  ABC:
    series: [ABC 2030-01-18 25 C, ABC 2030-01-18 25 P]
    ticks: penny
    marketMakers: [MM1]
