# Auctions that get answers, with only your own client connected. Any CompID may log on.
classes:
  XYZ:
    # A complex order with RoutingInst(9303) = BS is auctioned for a second.
    coa: { interval: 1s }
    # An order that a better away market could fill is flashed here first. Set that market with the `away` step.
    hal: { exposure: 1s, allocation: 500ms }

# The venue's own market makers quote XYZ, and answer each auction two cents better than the market.
house:
  stocks: { XYZ: 50 }
  respond: 200ms
  improveBy: 0.02
