"""First guesses at the few commands of a long run that its last turn depends on."""

from collections.abc import Iterator, Sequence

from bookcheck.exploration.search.episodes import Episode
from bookcheck.exploration.search.open_reference import Turn
from bookcheck.protocol.commands import AdvanceClock, AwayMarket, Command, SetCreditLimit


def slices(episode: Episode) -> Iterator[list[Command]]:
    """The shortest first, since an engine that hangs costs time only on those that succeed."""
    turns = [turn for turn in episode.turns if not turn.deferred]
    last = episode.turns[-1]
    candidates = [bearing_on_the_end(episode), _of_the_same_firms(episode)]
    for symbols in (*({part.after.symbol} for part in last.parts[:4]), set(episode.guide.books)):
        own = [each for each in turns if episode.guide.symbol_of(each.command) in {None, *symbols}]
        for length in (20, 80, 320, 1280):
            recent = [turn.command for turn in own[-length:]]
            candidates += [recent, [*_setting(own[:-length]), *recent]]
        candidates.append([turn.command for turn in own])
    return iter(sorted((each for each in candidates if len(each) < len(turns)), key=len))


def bearing_on_the_end(episode: Episode) -> list[Command]:
    """The last command, those of the orders that it names, and the setting around them."""
    last = episode.turns[-1]
    return _naming({*last.changes, *(last.deferred.changes if last.deferred else ())}, episode)


def _of_the_same_firms(episode: Episode) -> list[Command]:
    """With the day's trades of the firms that the last turn names, which credit limits count."""
    last, terms = episode.turns[-1], episode.guide.terms
    firms = {terms[id].firm for id in last.changes} | {getattr(last.command, "mpid", "")}
    today = (trade for turn in episode.turns if turn.day == last.day for trade in turn.trades)
    pairs = ((trade.buy, trade.sell) for trade in today)
    theirs = (pair for pair in pairs if any(terms[id].firm in firms for id in pair))
    return _naming({*last.changes, *(id for pair in theirs for id in pair)}, episode)


def _naming(ids: set[str], episode: Episode) -> list[Command]:
    last, guide = episode.turns[-1], episode.guide
    symbols = {None, last.after.symbol, *(guide.terms[id].symbol for id in ids)}
    kept: list[Command] = []
    between: list[Turn] = []
    for turn in episode.turns:
        if not turn.deferred and (turn is last or not ids.isdisjoint(turn.changes)):
            kept += *_setting(between), turn.command
            between = []
        elif guide.symbol_of(turn.command) in symbols:
            between.append(turn)
    return kept


def _setting(turns: Sequence[Turn]) -> Iterator[Command]:
    """What they did to the market apart from its orders, with the waits run together."""
    latest: dict[object, Command] = {}
    waited = 0
    for command in (turn.command for turn in turns):
        if isinstance(command, AdvanceClock):
            waited += command.microseconds
        elif isinstance(command, AwayMarket):
            latest[command.symbol] = command
        elif isinstance(command, SetCreditLimit):
            latest[command.mpid, command.limit] = command
        elif not (hasattr(command, "id") or hasattr(command, "symbol")):
            yield command
    yield from [AdvanceClock(waited)] * (waited > 0)
    yield from latest.values()
