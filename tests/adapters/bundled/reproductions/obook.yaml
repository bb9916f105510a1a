# Each finding through the engine's own API, with no bookcheck code.
setup: ""
findings:
  "Policy: a fill-or-kill market order ignores its time in force":
    run: |
      import obook

      book = obook.Book()
      book.submit(1, obook.SELL, price=105, qty=9)
      book.submit(2, obook.BUY, price=0, qty=10, type=obook.MARKET, tif=obook.FOK)
      print([event.qty for event in book.events() if event.kind is obook.EventKind.TRADE])
    prints: >-
      [9]
