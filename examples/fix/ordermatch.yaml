# QuickFIX's example matching engine, started with ordermatch.cfg.
# It listens on every interface, so run it only in a private network namespace.
name: ordermatch
version: 1.15.1
capabilities: [options, stocks, symbols, price-time]
fix:
  port: 9878
  sender_comp_id: BOOKCHECK
  target_comp_id: ORDERMATCH
