# Nothing trades but what a test puts there, and the market's time stands still.
clock: manual
clockStart: 2026-01-05T14:30:00Z
classes:
  XYZ: {}
