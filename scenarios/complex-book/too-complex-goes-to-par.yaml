name: More than four legs, or a ratio beyond one to three, goes to the floor
description: >
  Rule 6.53C(c)(iii). Such an order is valid, so it is acknowledged, but it waits at the floor broker's
  workstation (PAR) instead of in the book.
venue:
  classes: { XYZ: {} }
steps:
  - order: { party: BROKER, id: one-to-three, side: buy, qty: 1, price: 0.10, legs: [buy 1 XYZ 2030-01-18 50 C, sell 3 XYZ 2030-01-18 55 C] }
  - expectOrder: { party: BROKER, id: one-to-three, place: book }
  - order: { party: BROKER, id: one-to-four, side: buy, qty: 1, price: 0.10, legs: [buy 1 XYZ 2030-01-18 50 C, sell 4 XYZ 2030-01-18 55 C] }
  - expect: { party: BROKER, ClOrdID: one-to-four, OrdStatus: New }
  - expectOrder: { party: BROKER, id: one-to-four, place: par }

  - order:
      party: BROKER
      id: four-legs
      side: buy
      qty: 1
      price: 5.00
      legs: [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C, sell 1 XYZ 2030-01-18 50 P, buy 1 XYZ 2030-01-18 55 P]
  - expectOrder: { party: BROKER, id: four-legs, place: book }
  - order:
      party: BROKER
      id: five-legs
      side: buy
      qty: 1
      price: 5.00
      legs: [buy 1 XYZ 2030-01-18 50 C, sell 1 XYZ 2030-01-18 55 C, sell 1 XYZ 2030-01-18 50 P, buy 1 XYZ 2030-01-18 55 P, buy 1 XYZ 2030-01-18 60 P]
  - expectOrder: { party: BROKER, id: five-legs, place: par }
