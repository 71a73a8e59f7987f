name: The class says which origins reach the complex order book, and how
description: >
  Rule 6.53C(c)(i). Here customers go straight to the book. A broker-dealer's order goes to PAR, and the floor
  broker may book it. A market maker's order goes to PAR and must stay there.
define:
  - &spread [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C]
venue:
  classes:
    XYZ: { cob: { origins: [customer], viaPar: [broker-dealer] } }
steps:
  - order: { party: BROKER, side: buy, qty: 1, price: 1.00, legs: *spread }
  - order: { party: DEALER, id: d1, side: buy, qty: 2, price: 0.95, legs: *spread, origin: broker-dealer }
  - order: { party: MM1, id: m1, side: buy, qty: 3, price: 0.90, legs: *spread, origin: market-maker }
  - expectBook: { legs: *spread, bids: [1 @ 1.00] }
  - floor: { party: DEALER, id: d1, action: book }
  - expectRefusal: { step: { floor: { party: MM1, id: m1, action: book } }, because: market-maker }
  - expectBook: { legs: *spread, bids: [1 @ 1.00, 2 @ 0.95] }
