name: A drop copy gets the reports of the sessions that it follows
description: >
  A copy has the ExecID of its original. The seller is not followed.
venue:
  sessions: [{ compId: BROKER }, { compId: SELLER }, { compId: RISK, dropCopy: [BROKER] }]
  classes: { XYZ: {} }
steps:
  - order: { party: SELLER, side: sell, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expectNone: { party: RISK }
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - expect: { party: BROKER, OrdStatus: Filled, capture: { exec: ExecID } }
  - expect: { party: RISK, ClOrdID: a1, ExecID: '${exec}', CopyMsgIndicator: Y }
