"""Market feeds: text PITCH and LOBSTER's message files."""

import heapq
import re
from collections.abc import Callable, Iterator, Sequence
from datetime import date
from operator import itemgetter

from bookcheck.audit.readers.lines import Log
from bookcheck.audit.readers.recent import Recent
from bookcheck.audit.records import UNSEEN, Move, Tick
from bookcheck.audit.tally import Tally
from bookcheck.protocol.commands import DEFAULT_SYMBOL
from bookcheck.protocol.prices import Price, Side

HIDDEN = "a trade with an order that the feed does not display"
NO_ORDER = "a message about an auction, a halt or a broken trade"

Timed = Iterator[tuple[float, Tick]]

_TEN_THOUSANDTH = 100
_PITCH = re.compile(r"S?([0-9]{8})([A-Za-z])(.*)")
_PITCH_ADDS = {
    "A": re.compile(r"(\w{12})([BS])([0-9]{6})(.{6})([0-9]{10})([YN]?)", re.ASCII),
    "d": re.compile(r"(\w{12})([BS])([0-9]{6})(.{8})([0-9]{10})([YN]?)", re.ASCII),
}
_PITCH_CHANGE = re.compile(r"(\w{12})([0-9]{6})(\w{12})?", re.ASCII)
_PITCH_OTHERS = {"P": HIDDEN, "r": HIDDEN} | dict.fromkeys("BHIJR", NO_ORDER)
_PITCH_HALTS = frozenset("AHQS")
"""Each trading status in which orders may rest and not trade."""
_PITCH_SIDES = {"B": Side.BUY, "S": Side.SELL}

_LOBSTER = re.compile(
    r'[\s"]*([0-9]{1,6}(?:[.,][0-9]{1,12})??)([\s"]*[,;\t|][\s"]*| +)([1-7])\2(-?[0-9]{1,20})\2'
    r"([0-9]{1,12})\2(-?[0-9]{1,15})\2(-?1)(?![0-9.])"
)
_LOBSTER_MOVES = {"1": Move.ADD, "2": Move.CUT, "3": Move.DELETE, "4": Move.FILL}
_LOBSTER_NAME = re.compile(r"([A-Z.]{1,8})_([0-9]{4}-[0-9]{2}-[0-9]{2})_")


def is_pitch_line(text: str) -> bool:
    found = _PITCH.match(text.strip())
    return bool(found and found[2] in "AdEXP" and _PITCH_CHANGE.match(found[3][:12] + "0" * 6))


def is_lobster_line(text: str) -> bool:
    return bool(_LOBSTER.match(text))


def lobster_date(log: Log) -> date | None:
    try:
        named = _LOBSTER_NAME.match(log.stem)
        return date.fromisoformat(named[2]) if named else None
    except ValueError:
        return None


def read_lobster(logs: Sequence[Log], tally: Tally) -> Iterator[Tick]:
    return _traced(_merged(_lobster_ticks, logs, tally), tally)


def read_pitch(logs: Sequence[Log], tally: Tally) -> Iterator[Tick]:
    return _traced(_merged(_pitch_ticks, logs, tally), tally)


def _traced(ticks: Iterator[Tick], tally: Tally) -> Iterator[Tick]:
    """Gives each tick the book of its order, and leaves out those of orders never seen."""
    open_orders: dict[str, tuple[str, int]] = {}
    finished: Recent[str, str] = Recent()
    for tick in ticks:
        move, id = tick.move, tick.id
        if move is Move.ADD:
            open_orders[id] = tick.part, tick.qty
        elif move in (Move.CLEAR, Move.HALT):
            open_orders = {id: each for id, each in open_orders.items() if each[0] != tick.part}
        elif known := open_orders.pop(id, None):
            tick.part, left = known
            if left > tick.qty and move in (Move.CUT, Move.FILL):
                open_orders[id] = tick.part, left - tick.qty
            elif move is not Move.FORGET:
                finished.put(id, tick.part)
        elif move is Move.FILL and (part := finished.get(id)):
            tick.part = part
        else:
            tally.not_judged[UNSEEN] += move is not Move.FORGET
            continue
        tally.judged += move <= Move.FILL
        yield tick


def _merged(
    read: Callable[[Log, Tally], Timed], logs: Sequence[Log], tally: Tally
) -> Iterator[Tick]:
    """Of two logs that meet at one instant, the one that began earlier goes first."""
    streams = [read(log, tally) for log in logs]
    firsts = [(first, stream) for stream in streams if (first := next(stream, None))]
    firsts.sort(key=lambda each: each[0][0])
    restored = (_with_first(first, stream) for first, stream in firsts)
    return map(itemgetter(1), heapq.merge(*restored, key=itemgetter(0)))


def _with_first(first: tuple[float, Tick], rest: Timed) -> Timed:
    yield first
    yield from rest


def _pitch_ticks(log: Log, tally: Tally) -> Timed:
    executions: Recent[str, bool] = Recent()
    halted: set[str] = set()
    for place, text in log.lines():
        if not (found := _PITCH.match(text.strip())):
            if text.strip():
                tally.skip(place, "not a PITCH message", text)
            continue
        time, kind, body = found.groups()
        if kind in _PITCH_ADDS and (add := _PITCH_ADDS[kind].match(body)):
            id, side, qty, symbol, units, displayed = add.groups()
            if displayed != "N":
                price, part = Price(int(units) * _TEN_THOUSANDTH), symbol.strip()
                yield (
                    int(time),
                    Tick(place, part, Move.ADD, id, int(qty), _PITCH_SIDES[side], price),
                )
            else:
                tally.not_judged["an order that is not displayed"] += 1
        elif kind in "XE" and (change := _PITCH_CHANGE.match(body)):
            if kind == "E" and change[3]:
                if executions.get(text):
                    tally.skip(place, "a repeat of an earlier line")
                    continue
                executions.put(text, True)
            move = Move.FILL if kind == "E" else Move.CUT
            yield int(time), Tick(place, "", move, change[1], int(change[2]))
        elif kind == "s":
            yield int(time), Tick(place, body[:8].strip(), Move.CLEAR, "", 0)
        elif kind == "H" and (body[8:9] in _PITCH_HALTS) != (body[:8] in halted):
            halted ^= {body[:8]}
            move = Move.HALT if body[:8] in halted else Move.CLEAR
            yield int(time), Tick(place, body[:8].strip(), move, "", 0)
        elif kind in _PITCH_OTHERS:
            tally.not_judged[_PITCH_OTHERS[kind]] += 1
        else:
            tally.skip(place, "cut off or damaged" if kind in "AdXE" else "an unknown type", text)
            if kind in "XE":
                yield int(time), Tick(place, "", Move.FORGET, body[:12], 0)


def _lobster_ticks(log: Log, tally: Tally) -> Timed:
    named = _LOBSTER_NAME.match(log.stem)
    part = named[1] if named else DEFAULT_SYMBOL
    for place, text in log.lines():
        if not (found := _LOBSTER.match(text)):
            if text.strip(' \t,;"'):
                tally.skip(place, "not a LOBSTER message", text)
            continue
        seconds, _, kind, id, qty, units, sign = found.groups()
        time = float(seconds.replace(",", "."))
        if move := _LOBSTER_MOVES.get(kind):
            side, price = Side.BUY if sign == "1" else Side.SELL, int(units) * _TEN_THOUSANDTH
            yield time, Tick(place, part, move, id, int(qty), side, Price(price))
        elif kind == "7":
            # Orders cross while trading is halted, and an auction sorts them out.
            yield time, Tick(place, part, Move.CLEAR if units == "1" else Move.HALT, "", 0)
        else:
            tally.not_judged[HIDDEN if kind == "5" else NO_ORDER] += 1
