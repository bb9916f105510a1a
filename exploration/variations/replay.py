"""Commands and checks in the words of the vocabulary, so that they can be read and run again."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, assert_never

from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import DEFAULT_SYMBOL, FIRST_TRADING_DAY, Reset
from bookcheck.protocol.settings import Product, Session, Settings
from bookcheck.steps import script
from bookcheck.steps.script import ORDER_COLUMNS, TRADE_COLUMNS, Action, Check, Seed
from bookcheck.steps.wording import (
    at,
    describe_command,
    describe_event,
    settings_in_words,
    terms_of,
)


class Line(NamedTuple):
    keyword: str
    text: str
    table: Sequence[Sequence[object]] = ()


def steps_in_words(actions: Sequence[Action]) -> list[str]:
    """Lines of Gherkin, not indented, that compile to these actions."""
    text, last = [], ""
    for keyword, words, table in lines_of(actions):
        text += [f"{'And' if keyword == last else keyword} {words}", *_table(table)]
        last = keyword
    return text


def lines_of(actions: Sequence[Action]) -> Iterator[Line]:
    settings = Settings()
    for is_seed, group in groupby(actions, lambda action: isinstance(action, Seed)):
        if is_seed:
            yield _book_holds([each.order for each in group if isinstance(each, Seed)])
            continue
        for action in group:
            yield from _lines(action, settings)
            if isinstance(action, Reset | commands.Configure):
                settings = action.settings


def _lines(action: Action, settings: Settings) -> Iterator[Line]:
    match action:
        case Reset():
            yield _market(action)
        case commands.Configure():
            yield Line("When", "the settings change to:", _rows(action.settings, settings))
        case commands.DeclareMember(member, mpids, clearer):
            yield Line("When", describe_command(commands.DeclareMember(member, mpids)))
            yield Line("When", f"{member} clears through {clearer or member}")
        case script.SettingsRefused():
            yield Line("Then", "these settings are refused:", _rows(action.settings, settings))
        case _ if isinstance(action, Check):
            yield Line("Then", *_check(action))
        case _:
            assert not isinstance(action, Seed)
            yield Line("When", describe_command(action))


def _changed(settings: Settings, old: Settings) -> list[tuple[str, str]]:
    before = settings_in_words(old).items()
    return [row for row in settings_in_words(settings).items() if row not in before]


def _rows(settings: Settings, old: Settings) -> list[tuple[str, str]]:
    return _changed(settings, old) or [("allocation", settings.allocation.value)]


def _market(reset: Reset) -> Line:
    product = "a stock" if reset.product is Product.STOCK else "an option series"
    rows = _changed(reset.settings, Settings.default(reset.venue, reset.product))
    if reset.session is not Session.RTH:
        rows.append(("session", reset.session.value))
    if reset.trading_day != FIRST_TRADING_DAY:
        rows.append(("trading day", str(reset.trading_day)))
    return Line("Given", f"{product} on {reset.venue}{' with:' * bool(rows)}", rows)


def _book_holds(orders: Sequence[commands.NewOrder]) -> Line:
    rows = [(o.id, o.side, o.qty, at(o.price), ", ".join(terms_of(o))) for o in orders]
    width = len(ORDER_COLUMNS) + any(row[-1] for row in rows)
    table = [row[:width] for row in [(*ORDER_COLUMNS, "terms"), *rows]]
    return Line("Given", "the book holds:", table)


def _check(check: Check) -> tuple[str, Sequence[Sequence[object]]]:
    match check:
        case script.TradesAre(fills, ordered) if fills:
            text = "the trades are:" if ordered else "the trades are, in any order:"
            return text, [TRADE_COLUMNS, *fills]
        case script.BookIs(rows) if rows:
            return "the book is:", [ORDER_COLUMNS, *((*row[:3], at(row.price)) for row in rows)]
    return _sentence(check), ()


def _sentence(check: Check) -> str:
    match check:
        case script.TradesAre():
            return "nothing trades"
        case script.BookIs():
            return "the book is empty"
        case script.Rests(id, qty, price):
            return f"{id} rests with {qty} at {price}"
        case script.IsQueued(id, limit):
            return f"{id} is queued at {at(limit)}"
        case script.Ended(id):
            return f"{id} is cancelled or rejected"
        case script.ChangeRefused(id, or_cancelled):
            return f"the change to {id} is refused{f', or {id} is cancelled' * or_cancelled}"
        case script.RequestRefused() | script.SettingsRefused():
            return "the request is refused"
        case script.MayView(by, mpid, allowed):
            return f"{by} may {'not ' * (not allowed)}view the risk settings of {mpid}"
        case script.SeesLimit(by, mpid, limit, amount):
            return f"{by} sees a {limit} credit limit of {amount} for {mpid}"
        case script.IsTold(alert):
            return describe_event(alert)
        case script.ToldNothing(firm):
            return f"{firm} is told nothing"
        case script.MeetsObligation(firm, symbol, met):
            place = f" in {symbol}" * (symbol != DEFAULT_SYMBOL)
            return describe_event(events.Obligation(firm, met)) + place
    assert_never(check)


def _table(rows: Iterable[Sequence[object]]) -> list[str]:
    cells = [list(map(str, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [f"  | {' | '.join(map(str.ljust, row, widths))} |" for row in cells]
