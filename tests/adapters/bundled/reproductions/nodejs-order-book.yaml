# Each finding through the engine's own API, with no bookcheck code.
setup: |
  const { OrderBook } = require("nodejs-order-book");

  const book = new OrderBook();
  const limit = (id, side, size, price, more) => book.limit({ id, side, size, price, ...more });
  const ids = (orders) => orders.map((order) => order.id).join();
findings:
  "Defect: a waiting stop cannot be cancelled":
    run: |
      limit("S1", "sell", 10, 106);
      book.stopMarket({ id: "X1", side: "buy", size: 5, stopPrice: 106 });
      console.log(book.cancel("X1"), ids(limit("B1", "buy", 1, 106).activated));
    prints: >-
      undefined X1
  "Defect: a partly filled Post Only order takes after a replace":
    run: |
      limit("B1", "buy", 10, 100, { postOnly: true });
      limit("S1", "sell", 4, 100);
      limit("S2", "sell", 6, 105);
      const { err, done } = book.modify("B1", { price: 105 });
      console.log(err, ids(done));
    prints: >-
      null S2,B1
  "Defect: an IOC order rests if it sets off a stop":
    run: |
      limit("S1", "sell", 1, 106);
      limit("S2", "sell", 10, 108);
      book.stopMarket({ id: "X1", side: "buy", size: 5, stopPrice: 106 });
      limit("B1", "buy", 4, 106, { timeInForce: "IOC" });
      console.log(book.order("B1").size, book.order("B1").timeInForce);
    prints: >-
      3 IOC
  "Defect: only a buyer's trade triggers a buy stop":
    run: |
      book.stopLimit({ id: "X1", side: "buy", size: 5, price: 106, stopPrice: 106 });
      limit("B1", "buy", 1, 106);
      console.log(limit("S1", "sell", 1, 106).activated.length, book.marketPrice);
    prints: >-
      0 106
  "Policy: a smaller size loses its place":
    run: |
      limit("S1", "sell", 10, 105);
      limit("S2", "sell", 10, 105);
      book.modify("S1", { size: 6 });
      console.log(limit("B1", "buy", 6, 105).partial.id);
    prints: >-
      S2
  "Policy: some stops are refused":
    run: |
      const short = book.stopLimit({ id: "X1", side: "buy", size: 5, price: 105, stopPrice: 106 });
      const early = book.stopMarket({ id: "X2", side: "sell", size: 5, stopPrice: 104 });
      console.log(short.err !== null, early.err !== null);
    prints: >-
      true true
