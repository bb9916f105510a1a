# Each finding through the engine's own API, with no bookcheck code.
setup: |
  import liquibook as lb

  names, log = {}, []


  class Listener(lb.OrderListener):
      def on_accept(self, order):
          order.accept()

      def on_replace(self, order, size_change, price):
          order.replace(size_change, price)

      def on_replace_reject(self, order, reason):
          log.append(reason)

      def on_fill(self, taker, maker, qty, price):
          log.append(f"{names[taker.order_id_]} takes {qty} from {names[maker.order_id_]} at {price}")

      def on_cancel(self, order):
          log.append(f"{names[order.order_id_]} is cancelled")

      def on_trigger_stop(self, order):
          pass


  def add(name, side, qty, price, stop=0, conditions=0):
      order = lb.SimpleOrder(side == "buy", price, qty, stop, conditions)
      names[order.order_id_] = name
      book.add(order, conditions)
      return order


  book, listener = lb.liquibook_book_OrderBook(), Listener()
  book.set_order_listener(listener)
findings:
  "Defect: a stop further away keeps a nearer one from triggering":
    run: |
      book.set_market_price(100)
      add("S1", "sell", 20, 106)
      add("X1", "buy", 5, 0, stop=107)
      add("X2", "buy", 3, 0, stop=106)
      add("B1", "buy", 1, 106)
      print(log)
    prints: >-
      ['B1 takes 1 from S1 at 106']
  "Defect: a replace makes an all-or-none order trade through its limit":
    run: |
      add("S1", "sell", 5, 102)
      s2 = add("S2", "sell", 3, 103)
      add("B1", "buy", 6, 102, conditions=lb.oc_all_or_none)
      book.replace(s2, 0, 102)
      print(log)
    prints: >-
      ['B1 takes 5 from S1 at 102', 'B1 takes 1 from S2 at 103']
  "Defect: the rest of a triggered IOC stop vanishes unreported":
    run: |
      book.set_market_price(100)
      add("S1", "sell", 2, 106)
      add("X1", "buy", 5, 106, stop=106, conditions=lb.oc_immediate_or_cancel)
      add("B1", "buy", 1, 106)
      add("S2", "sell", 4, 106)
      print(log)
    prints: >-
      ['B1 takes 1 from S1 at 106', 'X1 takes 1 from S1 at 106']
  "Policy: a market order rests":
    run: |
      add("B1", "buy", 10, 0)
      add("S1", "sell", 10, 99999)
      print(log)
    prints: >-
      ['S1 takes 10 from B1 at 99999']
  "Policy: a smaller size loses its place":
    run: |
      s1 = add("S1", "sell", 10, 105)
      add("S2", "sell", 10, 105)
      book.replace(s1, -4, 105)
      add("B1", "buy", 6, 105)
      print(log)
    prints: >-
      ['B1 takes 6 from S2 at 105']
  "Policy: before the first sale, a stop triggers at once":
    run: |
      add("S1", "sell", 10, 105)
      add("X1", "buy", 5, 0, stop=106)
      print(log)
    prints: >-
      ['X1 takes 5 from S1 at 105']
  "Policy: a waiting stop cannot be changed":
    run: |
      book.set_market_price(100)
      x1 = add("X1", "buy", 5, 106, stop=106)
      book.replace(x1, 1, 108)
      print(log)
    prints: >-
      ['not found']
  "Defect: an FOK order passes over a better price so as to fill an AON order":
    run: |
      add("S1", "sell", 2, 105)
      add("S2", "sell", 5, 106)
      add("S3", "sell", 11, 107, conditions=lb.oc_all_or_none)
      add("S4", "sell", 6, 108)
      add("B1", "buy", 13, 108, conditions=lb.oc_fill_or_kill)
      print(sorted(log))
    prints: "['B1 takes 11 from S3 at 107', 'B1 takes 2 from S1 at 105']"
