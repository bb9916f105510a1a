"""Ways to carry a scenario's times, prices and sizes from an old number to a new one."""

import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from functools import partial

from bookcheck.protocol.prices import PENNY, Price
from bookcheck.protocol.settings import Settings
from bookcheck.rulebook import quantities
from bookcheck.rulebook.amendments import NewNumber
from bookcheck.steps.loading.gherkin_files import Row, WrittenStep

Steps = tuple[WrittenStep, ...]
Move = Callable[[Steps], Steps]
_Map = Callable[[int], int]

_PRICE = re.compile(r"(?<![\w.-])[0-9]+\.[0-9]{2}(?![\w.%])")
_SIZE = re.compile(r"((?:buys|sells|changed to|rests with) )([0-9]+)(?= at )")
_PERIOD = "drill-through period"
_NEAR_PRICE = 5 * PENNY


def moves_for(number: NewNumber) -> Iterator[Move]:
    """The least sweeping first: it moves only the values that mark the number's boundary."""
    kind, old, new = number.parameter.kind, int(number.old), int(number.new)

    def shifted(low: int, high: float, otherwise: _Map = int) -> _Map:
        return lambda value: value + new - old if low <= value <= high else otherwise(value)

    def scaled(value: int) -> int:
        return max(1, round(Fraction(value * new, old))) if old else value

    if kind is quantities.TIME:
        margin = old // 100
        near = shifted(old - margin, old + margin)
        yield partial(_times, near)
        yield partial(
            _times, shifted(old - margin, old + margin, lambda v: v if v <= margin else scaled(v))
        )
        yield partial(_times, scaled)
        if number.parameter.field == "longest_iteration":
            yield lambda steps: _stating_period(new, _times(near, steps))
            yield partial(_on_a_faster_clock, new)
    elif kind is quantities.AMOUNT:
        yield partial(_prices, shifted(old - _NEAR_PRICE, old + _NEAR_PRICE))
        yield partial(_prices, shifted(old - _NEAR_PRICE, float("inf")))
        yield partial(_prices, shifted(_NEAR_PRICE + 1, float("inf")))
    elif kind is quantities.CONTRACTS:
        yield partial(_sizes, shifted(old, old + 1))
        yield partial(_sizes, scaled)
    elif kind in (quantities.LOTS, quantities.SHARES):
        yield partial(_sizes, scaled)


def just_past(numbers: Sequence[NewNumber]) -> Iterator[NewNumber]:
    """The values on the far side of each boundary, which move with it."""
    for parameter, old, new in numbers:
        if step := {quantities.AMOUNT: PENNY, quantities.CONTRACTS: 1}.get(parameter.kind):
            yield NewNumber(parameter, old + step, new + step)


def _times(move: _Map, steps: Steps) -> Steps:
    def moved(text: str) -> str:
        for start, end, value in reversed(list(quantities.TIME.mentions(text))):
            if (new := move(int(value))) != value:
                words = quantities.TIME.write(new)
                verb = " passes" if words.startswith("1 ") else " pass"
                text = text[:start] + words + re.sub(r"^ pass(es)?$", verb, text[end:])
        return text

    return _each_text(moved, steps)


def _stating_period(period: int, steps: Steps) -> Steps:
    """Where the scenario leaves it to the default."""
    first, *rest = steps
    if not first.table or any(row.cells[0] == _PERIOD for row in first.table):
        return steps
    row = Row((_PERIOD, quantities.TIME.write(period)), 0)
    return (first._replace(table=(*first.table, row)), *rest)


def _on_a_faster_clock(cap: int, steps: Steps) -> Steps:
    """So that its longest period is the new cap."""
    steps = _stating_period(Settings().drill_through_period, steps)
    stated = (row.cells[1] for step in steps for row in step.table if row.cells[0] == _PERIOD)
    period = max(map(quantities.TIME.read, stated), default=cap)
    return _times(lambda value: max(1, round(Fraction(value * cap, period))), steps)


def _prices(move: _Map, steps: Steps) -> Steps:
    """The settings stay: a buffer or an increment is no price."""
    moved = partial(_PRICE.sub, lambda found: str(Price(max(PENNY, move(Price.parse(found[0]))))))
    return (steps[0], *_each_text(moved, steps[1:]))


def _sizes(move: _Map, steps: Steps) -> Steps:
    def moved(step: WrittenStep) -> WrittenStep:
        text = _SIZE.sub(lambda found: f"{found[1]}{move(int(found[2]))}", step.text)
        return step._replace(text=text, table=tuple(in_table(step.table)))

    def in_table(table: Sequence[Row]) -> Iterator[Row]:
        for row in table:
            named = zip(table[0].cells, row.cells, strict=True)
            cells = (str(move(int(c))) if h == "qty" and c.isdecimal() else c for h, c in named)
            yield row._replace(cells=tuple(cells))

    return tuple(map(moved, steps))


def _each_text(change: Callable[[str], str], steps: Steps) -> Steps:
    return tuple(
        step._replace(
            text=change(step.text),
            table=tuple(row._replace(cells=tuple(map(change, row.cells))) for row in step.table),
        )
        for step in steps
    )
