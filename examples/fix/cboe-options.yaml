# A certification port in Cboe's options dialect, with two test symbols and no control channel.
# The dialect has not met Cboe's own gateway. Every name here is made up: ask your vendor for theirs.
name: certification port
capabilities: [options, market, stop, stop-limit, ioc, fok, gtc, gtd, aon, post-only, replace, capacity]
clock: real
settings:
  allocation: pro-rata
  drill-through buffer: published
fix:
  port: 9878
  dialect: cboe-options
  sender_sub_id: "0001"
  target_sub_id: TEST
  firms:
    ABCD: [broker-dealer, customer, professional]
    EFGH: [broker-dealer, customer, professional]
  symbols:
    - name: PLAIN
    - name: CUSTOMER
      settings: {overlays: customer}
      symbol_fields: {55: XYZ, 201: "0", 202: "50"}
