"""An episode in the words of the vocabulary."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from bookcheck.exploration.search.comparison import QUESTIONS, checks_of, consequences
from bookcheck.exploration.search.episodes import Episode
from bookcheck.exploration.search.open_reference import Turn
from bookcheck.protocol import commands, events
from bookcheck.protocol.commands import NewOrder, Reset
from bookcheck.protocol.settings import Product, Session, Settings
from bookcheck.steps import script
from bookcheck.steps.script import Check
from bookcheck.steps.then import TRADE_COLUMNS
from bookcheck.steps.when import ORDER_COLUMNS
from bookcheck.steps.wording import (
    at,
    describe_command,
    describe_event,
    settings_in_words,
    terms_of,
)


class _Line(NamedTuple):
    text: str
    table: Sequence[Sequence[object]] = ()


def written_steps(episode: Episode) -> list[str]:
    """Steps before the last check only what they must, and where an order was repriced."""
    turns = episode.turns
    seeded = list(takewhile(_only_rests, turns[:-1]))
    parts = [("Given", [_market(episode.reset), *_book(seeded)])]
    for turn in turns[len(seeded) :]:
        checks = checks_of(turn, episode) if turn is turns[-1] else _in_passing(turn, episode)
        parts += [("When", list(_command(turn))), ("Then", list(map(_check, checks)))]
    if not turns:
        parts.append(("Then", [_check(script.TradesAre(()))]))
    text, last = [], ""
    for keyword, lines in parts:
        for line in lines:
            text += [f"{'And' if keyword == last else keyword} {line.text}", *_table(line.table)]
            last = keyword
    return text


def title_of(episode: Episode) -> str:
    """The last command's outcome on the reference."""
    if not episode.turns:
        return "The market opens"
    turn = episode.turns[-1]
    if episode.theme.invariants_only:
        outcome = f"limits and sizes hold when {next(_command(turn)).text}"
    elif stops := [each.id for each in (turn.deferred or turn).triggered if each.stop_price]:
        who = f"{len(stops)} stops" if stops[3:] else " and then ".join(stops)
        outcome = f"{who} {'enter' if stops[1:] else 'enters'} the book"
    elif trades := turn.trades:
        outcome = describe_event(trades[0]) + f", in the first of {len(trades)} trades" * (
            len(trades) > 1
        )
    elif checks := list(_in_passing(turn, episode)):
        outcome = _check(checks[0]).text
    elif (order := turn.subject) and (held := turn.after.orders.get(order.id)):
        place = f"rests with {held.open} at {held.ranked}" if held.ranked else "waits off the book"
        outcome = f"{order.id} {place}"
    else:
        outcome = f"nothing trades when {next(_command(turn)).text.removesuffix(':')}"
    return outcome[0].upper() + outcome[1:]


def _only_rests(turn: Turn) -> bool:
    order = turn.command
    return (
        isinstance(order, NewOrder)
        and len(turn.events) == 1
        and bool((held := turn.changes[order.id]) and held.ranked)
    )


def _in_passing(turn: Turn, episode: Episode) -> Iterator[Check]:
    yield from consequences(turn)
    if not episode.theme.invariants_only:
        yield from _repricings(turn)


def _repricings(turn: Turn) -> Iterator[Check]:
    for id in dict.fromkeys(turn.ids(events.Repriced)):
        if (held := turn.changes[id]) and held.ranked:
            yield script.Rests(id, held.open, held.ranked)


def _changed(settings: Settings, old: Settings) -> list[tuple[str, str]]:
    usual = settings_in_words(old).items()
    return [row for row in settings_in_words(settings).items() if row not in usual]


def _market(reset: Reset) -> _Line:
    product = "a stock" if reset.product is Product.STOCK else "an option series"
    rows = _changed(reset.settings, Settings.default(reset.venue, reset.product))
    if reset.session is not Session.RTH:
        rows.append(("session", reset.session.value))
    return _Line(f"{product} on {reset.venue}{' with:' * bool(rows)}", rows)


def _book(turns: Sequence[Turn]) -> Iterator[_Line]:
    orders = [turn.command for turn in turns if isinstance(turn.command, NewOrder)]
    rows = [
        (each.id, each.side, each.qty, each.price, ", ".join(terms_of(each))) for each in orders
    ]
    width = len(ORDER_COLUMNS) + any(row[-1] for row in rows)
    if rows:
        yield _Line("the book holds:", [row[:width] for row in [(*ORDER_COLUMNS, "terms"), *rows]])


def _command(turn: Turn) -> Iterator[_Line]:
    match command := turn.command:
        case commands.Configure(settings):
            rows = _changed(settings, turn.before.settings)
            yield _Line("the settings change to:", rows or [("DPM", settings.dpm or "none")])
        case commands.DeclareMember(member, mpids, clearer):
            yield _Line(describe_command(commands.DeclareMember(member, mpids)))
            yield _Line(f"{member} clears through {clearer or member}")
        case _ if not isinstance(command, QUESTIONS):
            yield _Line(describe_command(command))


def _check(check: Check) -> _Line:
    match check:
        case script.TradesAre(fills, ordered) if fills:
            text = "the trades are:" if ordered else "the trades are, in any order:"
            return _Line(text, [TRADE_COLUMNS, *fills])
        case script.TradesAre():
            return _Line("nothing trades")
        case script.BookIs(rows):
            return (
                _Line("the book is:", [ORDER_COLUMNS, *rows])
                if rows
                else _Line("the book is empty")
            )
        case script.Rests(id, qty, price):
            return _Line(f"{id} rests with {qty} at {price}")
        case script.IsQueued(id, limit):
            return _Line(f"{id} is queued at {at(limit)}")
        case script.Ended(id):
            return _Line(f"{id} is cancelled or rejected")
        case script.ChangeRefused(id):
            return _Line(f"the change to {id} is refused")
        case script.MayView(by, mpid, allowed):
            return _Line(f"{by} may {'not ' * (not allowed)}view the risk settings of {mpid}")
        case script.MeetsObligation(firm, symbol, met):
            where = f" in {symbol}" * (symbol != commands.DEFAULT_SYMBOL)
            return _Line(describe_event(events.Obligation(firm, met)) + where)
    assert isinstance(check, script.RequestRefused), "exploration makes no other check"
    return _Line("the request is refused")


def _table(rows: Iterable[Sequence[object]]) -> list[str]:
    cells = [list(map(str, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [f"  | {' | '.join(map(str.ljust, row, widths))} |" for row in cells]
