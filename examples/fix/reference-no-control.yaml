# bookcheck serve --fix 9878
# With no control channel the engine stays as it starts: Cboe options on the default settings.
name: reference
capabilities:
  - options
  - symbols
  - market
  - stop
  - stop-limit
  - ioc
  - fok
  - gtc
  - gtd
  - aon
  - post-only
  - replace
  - capacity
  - quotes
  - bulk-port
  - increments
  - price-adjust
settings:
  allocation: price-time
  increment: 0.01
fix:
  port: 9878
