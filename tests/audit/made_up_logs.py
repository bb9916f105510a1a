"""A made-up day of plain trading, as the reference answers it, written in each log format."""

import random
from datetime import date

from bookcheck.adapters.stdio import wire
from bookcheck.protocol import events
from bookcheck.protocol.commands import Cancel, NewOrder, Replace, Reset
from bookcheck.protocol.prices import PENNY, Price, Side
from bookcheck.protocol.settings import Product, Settings, Venue
from bookcheck.reference_engine.engine import Engine

RESET = Reset(
    Venue.EDGX, Product.STOCK, Settings.default(Venue.EDGX, Product.STOCK), date(2026, 1, 5)
)


def day(length, symbols=1, seed=1, replaces=False, most_open=1000):
    """Each command with its events. Ids rise, and the book stays within `most_open` orders."""
    rng, engine, left, ids = random.Random(seed), Engine(), {}, []
    engine.handle(RESET)
    for number in range(1, length + 1):
        price, qty = Price(rng.randint(990, 1010) * PENNY), rng.randint(1, 10) * 100
        if len(left) >= most_open or (left and rng.random() < 0.3):
            while (id := ids.pop(rng.randrange(len(ids)))) not in left:
                pass
            command = Replace(id, qty, price) if replaces and rng.random() < 0.3 else Cancel(id)
        else:
            side, firm = rng.choice(list(Side)), f"F{number % 7}"
            command = NewOrder(str(number), side, qty, price, firm, symbol=f"S{number % symbols}")
        left.pop(command.id, None)
        if not isinstance(command, Cancel):
            left[command.id] = qty
            ids.append(command.id)
        reply = engine.handle(command)
        for trade in trades_in(reply):
            for id in {trade.buy, trade.sell} & left.keys():
                left[id] -= trade.qty
                if left[id] <= 0:
                    del left[id]
        yield command, reply


def trades_in(reply):
    return [each for each in reply if isinstance(each, events.Trade)]


def as_journal(turns, reset=RESET):
    for seq, (command, reply) in enumerate([(reset, []), *turns], 1):
        yield wire.command_line(seq, command).decode().rstrip()
        yield wire.line_of(wire.Reply(seq, reply)).decode().rstrip()


def as_csv(turns):
    yield "time,action,id,side,qty,price,symbol,buy,sell"
    for time, (each, reply) in enumerate(turns):
        if isinstance(each, NewOrder):
            yield f"{time},new,{each.id},{each.side},{each.qty},{each.price},{each.symbol},,"
        elif isinstance(each, Replace):
            yield f"{time},replace,{each.id},,{each.qty},{each.price},,,"
        else:
            yield f"{time},cancel,{each.id},,,,,,"
        for trade in trades_in(reply):
            yield f"{time},trade,,,{trade.qty},{trade.price},,{trade.buy},{trade.sell}"


def _feed(turns):
    """What a feed shows: the time, what happens, the order, and the quantity."""
    orders = {}
    for time, (command, reply) in enumerate(turns):
        if isinstance(command, Cancel):
            yield time, "cancel", orders.pop(command.id), reply[0].qty
            continue
        left = command.qty
        for trade in trades_in(reply):
            left -= trade.qty
            yield time, "fill", orders[({trade.buy, trade.sell} - {command.id}).pop()], trade.qty
        if left:
            orders[command.id] = command
            yield time, "add", command, left


def as_pitch(turns):
    for time, what, order, qty in _feed(turns):
        head = f"S{28_800_000 + time}%s{order.id:0>12}"
        if what == "add":
            side = order.side[0].upper()
            yield f"{head % 'A'}{side}{qty:06}{order.symbol:6}{order.price // 100:010}Y"
        else:
            yield f"{head % 'E'}{qty:06}{time:012}" if what == "fill" else f"{head % 'X'}{qty:06}"


def as_lobster(turns):
    for time, what, order, qty in _feed(turns):
        kind = {"add": 1, "cancel": 3, "fill": 4}[what]
        seconds, units = 34200 + time / 1000, order.price // 100
        yield f"{seconds:.3f},{kind},{order.id},{qty},{units},{order.side.sign}"


def as_fix(turns, firm=None):
    """FIX 4.2 as QuickFIX logs it. With a firm, only that firm's session."""
    orders, numbers, serial = {}, {}, 0

    def message(kind, order, **fields):
        nonlocal serial
        serial += 1
        client = order["terms"].firm
        sender, target = ("VENUE", client) if kind == "8" else (client, "VENUE")
        number = numbers[sender, target] = numbers.get((sender, target), 0) + 1
        seconds, ms = divmod(serial, 1000)
        time = f"20260105-{14 + seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}.{ms:03}"
        terms = order["terms"]
        body = {35: kind, 34: number, 49: sender, 52: time, 56: target, 11: order["name"]}
        body |= {38: order["qty"], 44: order["price"], 54: 1 + (terms.side is Side.SELL)}
        body |= {55: terms.symbol, 40: 2} | {int(tag[1:]): text for tag, text in fields.items()}
        if kind == "8":
            left = 0 if body[150] == 4 else order["qty"] - order["filled"]
            body |= {17: serial, 37: f"X{terms.id}", 14: order["filled"], 151: left, 39: body[150]}
        text = "".join(f"{tag}={value}\x01" for tag, value in body.items())
        if firm in (None, client):
            yield f"{time} : 8=FIX.4.2\x019={len(text)}\x01{text}10=000\x01"

    for count, (command, reply) in enumerate(turns):
        if isinstance(command, NewOrder):
            order = {"terms": command, "name": command.id, "filled": 0}
            order = orders[command.id] = order | {"qty": command.qty, "price": command.price}
            yield from message("D", order)
            yield from message("8", order, t150=0)
        else:
            order = orders[command.id]
            old, order["name"] = order["name"], f"{command.id}.{count}"
            is_change = isinstance(command, Replace)
            if is_change:
                order |= {"qty": order["filled"] + command.qty, "price": command.price}
            yield from message("G" if is_change else "F", order, t41=old)
            yield from message("8", order, t41=old, t150=5 if is_change else 4)
        for trade in trades_in(reply):
            for order in (orders[trade.buy], orders[trade.sell]):
                order["filled"] += trade.qty
                kind = 1 + (order["filled"] >= order["qty"])
                yield from message("8", order, t150=kind, t31=trade.price, t32=trade.qty)


WRITERS = {
    "journal": as_journal,
    "fix": as_fix,
    "csv": as_csv,
    "pitch": as_pitch,
    "lobster": as_lobster,
}
