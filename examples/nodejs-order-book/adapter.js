// Offers nodejs-order-book to bookcheck over JSON lines; see docs/protocol.md.
const readline = require("node:readline");
const { OrderBook } = require("nodejs-order-book");

const HELLO = {
  protocol: 1,
  name: "nodejs-order-book",
  version: require("./package.json").dependencies["nodejs-order-book"],
  capabilities: [
    "options", "stocks", "price-time", "market", "stop", "stop-limit",
    "ioc", "fok", "gtc", "post-only", "replace",
  ],
};
const TIME_IN_FORCE = { day: "GTC", gtc: "GTC", ioc: "IOC", fok: "FOK" };

// The engine is given whole millionths of a dollar, so that no price is a binary fraction.
function toUnits(text) {
  const [dollars, decimals = ""] = text.split(".");
  return Number(dollars + decimals.padEnd(6, "0"));
}
const toText = (units) => String(units).padStart(7, "0").replace(/\d{6}$/, ".$&");

let book;
let events;

// The engine's responses list finished orders, not trades, and mix in those of any stops that
// fired. To learn who traded with whom, we watch its matching methods. We change no result.
function watchedBook() {
  const book = new OrderBook();
  const { _market, createLimitOrder, processQueue } = book;
  const takers = [];
  const waiting = new Set();

  function asTaker(id, side, size, match) {
    if (waiting.delete(id)) events.push({ type: "triggered", id });
    takers.push({ id, side, left: size });
    const result = match();
    if (takers.pop().left > 0 && !book.order(id)) events.push({ type: "cancelled", id });
    return result;
  }

  function trade(maker, qty) {
    const taker = takers.at(-1);
    const [buy, sell] = taker.side === "buy" ? [taker.id, maker.id] : [maker.id, taker.id];
    taker.left -= qty;
    events.push({ type: "trade", buy, sell, qty, price: toText(maker.price) });
  }

  book._market = (order, response) =>
    asTaker(order.id, order.side, order.size, () => _market(order, response));
  book.createLimitOrder = (response, side, id, size, ...rest) =>
    asTaker(id, side, size, () => createLimitOrder(response, side, id, size, ...rest));
  book.processQueue = (...args) => {
    const result = processQueue(...args);
    for (const maker of result.done) trade(maker, maker.size);
    if (result.partial) trade(result.partial, result.partialQuantityProcessed);
    return result;
  };
  return Object.assign(book, { waiting });
}

const commands = {
  reset() {
    book = watchedBook();
    return [];
  },

  new_order({ id, side, qty, price, stop_price, time_in_force, post_only }) {
    const [isMarket, isStop] = [price === null, stop_price !== null];
    if ((isMarket && time_in_force === "fok") || (post_only && (isMarket || isStop))) {
      return [{ type: "unsupported", reason: "the engine has no order with these terms" }];
    }
    const { err } = book.createOrder({
      type: (isStop ? "stop_" : "") + (isMarket ? "market" : "limit"),
      id,
      side,
      size: qty,
      price: isMarket ? undefined : toUnits(price),
      stopPrice: isStop ? toUnits(stop_price) : undefined,
      timeInForce: TIME_IN_FORCE[time_in_force],
      postOnly: post_only,
    });
    if (err && !events.some((event) => event.type === "trade")) {
      return [{ type: "rejected", id, reason: err.message }];
    }
    if (isStop) book.waiting.add(id);
    return [{ type: "accepted", id }, ...events];
  },

  cancel({ id }) {
    return [{ type: book.cancel(id) ? "cancelled" : "change_rejected", id }];
  },

  replace({ id, qty, price }) {
    if (price === null) {
      return [{ type: "unsupported", reason: "the engine cannot change an order to market" }];
    }
    const { err } = book.modify(id, { size: qty, price: toUnits(price) });
    if (err && events.length === 0) return [{ type: "change_rejected", id, reason: err.message }];
    return [{ type: "replaced", id, qty, price }, ...events];
  },
};

function answer(command) {
  if (command.type === "hello") return HELLO;
  const unsupported = () => [{ type: "unsupported", reason: `no ${command.type} command` }];
  events = [];
  return { seq: command.seq, events: (commands[command.type] ?? unsupported)(command) };
}

readline.createInterface({ input: process.stdin }).on("line", (line) => {
  process.stdout.write(`${JSON.stringify(answer(JSON.parse(line)))}\n`);
});
