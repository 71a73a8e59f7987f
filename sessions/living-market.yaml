# A market that moves by itself, for market data clients and demonstrations. Any CompID may log on.
# The seed decides the walk and the house's orders.
seed: 7

house:
  stocks: { XYZ: 50, ABC: 120 }
  volatility: 30%
  # Each stock takes a step this often, and the option quotes follow it.
  walk: 500ms
  ordersPerSecond: 5
  respond: true
