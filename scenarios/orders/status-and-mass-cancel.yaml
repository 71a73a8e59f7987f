name: Status requests and a mass cancel reach only the session's own orders
description: >
  After a restart a client asks what it has working, and then pulls it all. The mass cancel reports each order
  before its own summary, and leaves OTHER's bid alone.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: a1, side: buy, qty: 5, price: 2.00, series: XYZ 2030-01-18 50 C }
  - order: { party: BROKER, id: a2, side: sell, qty: 7, price: 1.50, series: XYZ 2030-01-18 55 C }
  - order: { party: OTHER, side: buy, qty: 3, price: 1.95, series: XYZ 2030-01-18 50 C }
  - send: { party: BROKER, MsgType: OrderStatusRequest, ClOrdID: a1, Symbol: XYZ, Side: Buy }
  - expect: { party: BROKER, ExecType: OrderStatus, ClOrdID: a1, OrdStatus: New, LeavesQty: 5 }
  - send: { party: BROKER, MsgType: OrderMassStatusRequest, MassStatusReqID: all, MassStatusReqType: 7 }
  - expect: { party: BROKER, MassStatusReqID: all, ClOrdID: a2, TotNumReports: 2, LastRptRequested: Y }
  - send: { party: BROKER, MsgType: OrderMassCancelRequest, ClOrdID: pull, MassCancelRequestType: 7, TransactTime: 20091109-14:30:00 }
  - expect: { party: BROKER, OrdStatus: Canceled, OrderQty: 5 }
  - expect: { party: BROKER, OrdStatus: Canceled, OrderQty: 7 }
  - expect: { party: BROKER, MsgType: OrderMassCancelReport, ClOrdID: pull, TotalAffectedOrders: 2 }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [3 @ 1.95] }
