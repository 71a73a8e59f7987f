name: The venue names a package's type, and a class may auction only some
description: >
  Rule 6.53C(a) and (d)(i)(2). This class auctions straddles and butterflies. A call and a put at different
  strikes are a strangle, and uneven wings make a ratio, so those are booked.
venue:
  classes:
    XYZ: { coa: { types: [straddle, butterfly] } }
steps:
  - order: { party: BROKER, id: straddle, side: buy, qty: 1, price: 4.00, auction: true, legs: [buy 1 XYZ 2030-01-18 50 C, buy 1 XYZ 2030-01-18 50 P] }
  - expectOrder: { party: BROKER, id: straddle, place: auction }
  - order: { party: BROKER, id: strangle, side: buy, qty: 1, price: 3.00, auction: true, legs: [buy 1 XYZ 2030-01-18 55 C, buy 1 XYZ 2030-01-18 50 P] }
  - expectOrder: { party: BROKER, id: strangle, place: book }
  - order:
      {
        party: BROKER,
        id: butterfly,
        side: buy,
        qty: 1,
        price: 0.50,
        auction: true,
        legs: [buy 1 XYZ 2030-01-18 45 C, sell 2 XYZ 2030-01-18 50 C, buy 1 XYZ 2030-01-18 55 C],
      }
  - expectOrder: { party: BROKER, id: butterfly, place: auction }
  - order:
      {
        party: BROKER,
        id: uneven,
        side: buy,
        qty: 1,
        price: 0.50,
        auction: true,
        legs: [buy 1 XYZ 2030-01-18 45 C, sell 2 XYZ 2030-01-18 50 C, buy 1 XYZ 2030-01-18 60 C],
      }
  - expectOrder: { party: BROKER, id: uneven, place: book }
