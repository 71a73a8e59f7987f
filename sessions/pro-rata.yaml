# Allocation with entitlements: why an order got 17 contracts and not 20.
sessions:
  - { compId: BROKER }
  - { compId: DEALER, origin: broker-dealer }
  - { compId: MM1, origin: market-maker }
  - { compId: MM2, origin: market-maker }
  - { compId: MM3, origin: market-maker }

classes:
  XYZ:
    algorithm: pro-rata
    # Customers first. Then one entitlement: the order's preferred market maker, or else the DPM and its e-DPM.
    overlays: [customer, preferred, dpm]
    dpm: MM1
    edpms: [MM2]
    # Hidden prices in cents between the ticks.
    pennyImprovement: true
  ABC:
    # Half of a trade is shared equally, and half by size.
    algorithm: uma
    umaParity: 0.5
    overlays: [customer, lmm]
    lmm: MM3
