"""An episode in the words of the vocabulary."""

from collections.abc import Iterator
from itertools import takewhile

from bookcheck.exploration.search.comparison import QUESTIONS, checks_of, consequences
from bookcheck.exploration.search.episodes import Episode
from bookcheck.exploration.search.open_reference import Turn
from bookcheck.exploration.variations.replay import lines_of, steps_in_words
from bookcheck.protocol import events
from bookcheck.protocol.commands import NewOrder
from bookcheck.steps import script
from bookcheck.steps.script import Action, Check, Seed
from bookcheck.steps.wording import (
    describe_event,
)


def written_steps(episode: Episode) -> list[str]:
    """Steps before the last check only what they must, and where an order was repriced."""
    turns = episode.turns
    seeded = list(takewhile(_only_rests, turns[:-1]))
    actions: list[Action] = [episode.reset]
    actions += [Seed(turn.command) for turn in seeded if isinstance(turn.command, NewOrder)]
    for turn in turns[len(seeded) :]:
        if not isinstance(turn.command, QUESTIONS):
            actions.append(turn.command)
        actions += checks_of(turn, episode) if turn is turns[-1] else _in_passing(turn, episode)
    return steps_in_words(actions if turns else [*actions, script.TradesAre(())])


def title_of(episode: Episode) -> str:
    """The last command's outcome on the reference."""
    if not episode.turns:
        return "The market opens"
    turn = episode.turns[-1]
    if episode.theme.invariants_only:
        outcome = f"limits and sizes hold when {_in_words(turn.command)}"
    elif stops := [each.id for each in (turn.deferred or turn).triggered if each.stop_price]:
        who = f"{len(stops)} stops" if stops[3:] else " and then ".join(stops)
        outcome = f"{who} {'enter' if stops[1:] else 'enters'} the book"
    elif trades := turn.trades:
        outcome = describe_event(trades[0]) + f", in the first of {len(trades)} trades" * (
            len(trades) > 1
        )
    elif checks := list(_in_passing(turn, episode)):
        outcome = _in_words(checks[0])
    elif (order := turn.subject) and (held := turn.after.orders.get(order.id)):
        place = f"rests with {held.open} at {held.ranked}" if held.ranked else "waits off the book"
        outcome = f"{order.id} {place}"
    else:
        outcome = f"nothing trades when {_in_words(turn.command)}"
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


def _in_words(action: Action) -> str:
    return next(lines_of([action])).text.removesuffix(":")
