name: A market maker's penny indication is firm, and must better its own quote
description: >
  Rule 6.13B(a)(1). The quote itself stays on the standard tick. An indication at 1.03 is worse than the bid of
  1.05 and is refused. One at 1.07 stands beside the quote, and trades before it.
venue:
  classes:
    XYZ: { pennyImprovement: true }
steps:
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 1.05, bidSize: 20 }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 1.03, bidSize: 5, indication: true, id: worse }
  - expect: { party: MM1, QuoteID: worse, QuoteStatus: Rejected }
  - quote: { party: MM1, series: XYZ 2030-01-18 50 C, bid: 1.07, bidSize: 5, indication: true, id: better }
  - expectBook: { series: XYZ 2030-01-18 50 C, bids: [25 @ 1.05] }
  - order: { party: BROKER, side: sell, qty: 8, price: 1.05, series: XYZ 2030-01-18 50 C }
  - expect: { party: MM1, ClOrdID: better, LastQty: 5, LastPx: 1.07 }
  - expect: { party: MM1, LastQty: 3, LastPx: 1.05 }
