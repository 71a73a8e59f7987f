name: all
description: Every suite. The client's session is a market maker's, and its orders may state another origin.
# The session suite ends with a Logout, after which a client need not come back.
suites: [orders, multileg, market-maker, recovery, session]
