name: An order auctioned from PAR returns there
description: >
  Rule 6.53C(d) and (d)(vi). Broker-dealers' packages go to PAR in this class. The floor broker puts this one up
  for auction, 4 of its 10 trade, and the rest go back to the broker instead of the book.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { cob: { origins: [customer], viaPar: [broker-dealer] }, coa: { interval: 1s } }
steps:
  - order: { party: DEALER, id: d1, side: buy, qty: 10, price: 1.00, legs: *spread, origin: broker-dealer }
  - floor: { party: DEALER, id: d1, action: auction }
  - respond: { party: MM1, ask: 1.00, askSize: 4 }
  - expect: { party: DEALER, MultiLegReportingType: 3, LastQty: 4 }
  - expectOrder: { party: DEALER, id: d1, place: par, leavesQty: 6 }
