"""First guesses at the few commands of a long run that its last turn depends on."""

from collections.abc import Iterator, Sequence

from bookcheck.exploration.search.episodes import Episode
from bookcheck.exploration.search.open_reference import Turn
from bookcheck.protocol.commands import AdvanceClock, AwayMarket, Command


def slices(episode: Episode) -> Iterator[list[Command]]:
    """The shortest first, since an engine that hangs costs time only on those that succeed."""
    turns = [turn for turn in episode.turns if not turn.deferred]
    last = episode.turns[-1]
    candidates = [bearing_on_the_end(episode)]
    for symbols in (*({part.after.symbol} for part in last.parts[:4]), set(episode.guide.books)):
        own = [each for each in turns if episode.guide.symbol_of(each.command) in {None, *symbols}]
        for length in (20, 80, 320, 1280):
            recent = [turn.command for turn in own[-length:]]
            candidates += [recent, [*_setting(own[:-length]), *recent]]
        candidates.append([turn.command for turn in own])
    return iter(sorted((each for each in candidates if len(each) < len(turns)), key=len))


def bearing_on_the_end(episode: Episode) -> list[Command]:
    """The last command, those of the orders that it names, and the setting around them."""
    last, guide = episode.turns[-1], episode.guide
    ids = {*last.changes, *(last.deferred.changes if last.deferred else ())}
    symbols = {part.after.symbol for part in last.parts}
    kept: list[Command] = []
    between: list[Turn] = []
    for turn in episode.turns:
        if not turn.deferred and (turn is last or not ids.isdisjoint(turn.changes)):
            kept += *_setting(between), turn.command
            between = []
        elif guide.symbol_of(turn.command) in {None, *symbols}:
            between.append(turn)
    return kept


def _setting(turns: Sequence[Turn]) -> Iterator[Command]:
    """What they did to the market apart from its orders, with the waits run together."""
    away: dict[str, Command] = {}
    waited = 0
    for command in (turn.command for turn in turns):
        if isinstance(command, AdvanceClock):
            waited += command.microseconds
        elif isinstance(command, AwayMarket):
            away[command.symbol] = command
        elif not (hasattr(command, "id") or hasattr(command, "symbol")):
            yield command
    yield from [AdvanceClock(waited)] * (waited > 0)
    yield from away.values()
