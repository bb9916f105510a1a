"""Places a rule's labels in its outline.

A label alone is ambiguous: `(i)` is a letter or a numeral, and `(b)` may continue any open list of
letters. Each way of placing it has a cost that grows with how unusual it is, and the cheapest way
through the whole rule wins, so later labels settle earlier ones. A label is doubtful if its place
is far-fetched, or if another would have served nearly as well.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bookcheck.rulebook.redline.structure.labels import (
    Series,
    cited,
    inserted_after,
    is_first,
    positions,
)

MAX_DEPTH = 12
_PATHS_KEPT = 8
_COST_WINDOW = 6.0

_USUAL_CHILD = {
    None: Series.LETTER,
    Series.INTERPRETATION: Series.LETTER,
    Series.LETTER: Series.NUMBER,
    Series.NUMBER: Series.CAPITAL,
    Series.CAPITAL: Series.NUMERAL,
    Series.NUMERAL: Series.LETTER,
}
_TIE_BREAK = 0.02
_SLIGHT = 0.4
_UNUSUAL = 1.2
_UNLIKELY = 3.5
_WRONG = 6.0
_CLOSE_CALL = 0.3
_CLOSE_CALL_PAST_A_GAP = 3.2


@dataclass(frozen=True, slots=True)
class Item:
    """A label, with what its surroundings say about it.

    `lead` is how the text before it ends; `anchor` is where the catalogue has the same text.
    """

    label: str
    after_gap: bool = False
    is_child: bool = False
    has_child: bool = False
    ends_range: bool = False
    lead: str = ""
    indent: float | None = None
    anchor: tuple[str, ...] = ()


class Level(NamedTuple):
    label: str
    series: Series
    position: int
    is_lone: bool = False
    is_doubtful: bool = False
    indent: float | None = None


Path = tuple[Level, ...]


_Nesting = tuple[Series | None, Series]


class _Step(NamedTuple):
    before: Path
    cost: float
    after: Path


def spelled(path: Path) -> str:
    return "".join(cited(level.label) for level in path)


def place(items: Sequence[Item], may_repeat: bool = False) -> list[Path]:
    """`may_repeat` allows for old numbering in which added labels cannot be told from the rest."""
    paths = _cheapest(items, may_repeat, ())
    if any(path[-1].is_doubtful for path in paths):
        # A rule may nest its series in an order of its own, which shows where nothing is omitted.
        shown = {
            (path[-2].series if len(path) > 1 else None, path[-1].series)
            for item, path in zip(items, paths, strict=True)
            if path[-1].position == 1 and not item.after_gap and not path[-1].is_doubtful
        }
        paths = _cheapest(items, may_repeat, shown)
    return paths


def _cheapest(items: Sequence[Item], may_repeat: bool, shown: Collection[_Nesting]) -> list[Path]:
    so_far: list[dict[Path, float]] = [{(): 0}]
    steps: list[list[_Step]] = []
    for item in items:
        moves = [
            _Step(path, *move)
            for path in so_far[-1]
            for move in _moves(path, item, may_repeat, shown)
        ]
        so_far.append(_best_few(moves, so_far[-1]))
        steps.append([step for step in moves if step.after in so_far[-1]])
    to_go = {path: _closing_cost(path[1:]) for path in so_far[-1]}
    chosen = min(to_go, key=lambda path: so_far[-1][path] + to_go[path])
    paths = []
    for item, before, options in zip(items[::-1], so_far[-2::-1], steps[::-1], strict=True):
        totals = {
            step: before[step.before] + step.cost + to_go[step.after]
            for step in options
            if step.after in to_go
        }
        taken = min((step for step in totals if step.after == chosen), key=totals.__getitem__)
        if _is_close_call(taken, totals, item):
            chosen = (*chosen[:-1], chosen[-1]._replace(is_doubtful=True))
        paths.append(chosen)
        chosen, to_go = taken.before, {}
        for step, total in totals.items():
            rest = total - before[step.before]
            to_go[step.before] = min(rest, to_go.get(step.before, rest))
    return paths[::-1]


def _best_few(steps: list[_Step], so_far: dict[Path, float]) -> dict[Path, float]:
    best: dict[Path, float] = {}
    for step in sorted(steps, key=lambda each: so_far[each.before] + each.cost):
        best.setdefault(step.after, so_far[step.before] + step.cost)
    limit = min(best.values()) + _COST_WINDOW
    return {path: cost for path, cost in list(best.items())[:_PATHS_KEPT] if cost <= limit}


def _is_close_call(taken: _Step, totals: dict[_Step, float], item: Item) -> bool:
    if tuple(level.label for level in taken.after) == item.anchor:
        return False
    # After an omission, an `(i)` far past its sibling may open a list further down.
    leaps_up = item.after_gap and taken.cost > _SLIGHT and len(taken.after) < len(taken.before)
    margin = _CLOSE_CALL_PAST_A_GAP if leaps_up and is_first(item.label) else _CLOSE_CALL
    return any(
        total < totals[taken] + margin and spelled(step.after) != spelled(taken.after)
        for step, total in totals.items()
    )


def _moves(
    path: Path, item: Item, may_repeat: bool, shown: Collection[_Nesting]
) -> Iterator[tuple[float, Path]]:
    for series, position in positions(item.label).items():
        level = Level(item.label, series, position, indent=item.indent)
        if series is Series.INTERPRETATION:
            yield 0, (level,)
            continue
        yield _as_child(path[: MAX_DEPTH - 1], level, item, shown)
        for depth, sibling in enumerate(() if item.is_child else path):
            if sibling.series is series:
                is_inserted = inserted_after(item.label) and item.label != sibling.label
                step = position - sibling.position + bool(is_inserted)
                cost = _step_cost(step, item, may_repeat)
                is_doubtful = cost >= _WRONG or sibling.is_doubtful
                cost += _leaving_cost(path[depth + 1 :], item) + _indent_cost(sibling, item)
                yield cost, (*path[:depth], level._replace(is_doubtful=is_doubtful))
    if item.anchor and item.after_gap and not item.is_child:
        is_below = item.anchor[: len(path)] == tuple(level.label for level in path)
        yield 0 if is_below else _UNUSUAL, _anchored(item.anchor)


def _as_child(
    path: Path, level: Level, item: Item, shown: Collection[_Nesting]
) -> tuple[float, Path]:
    parent = path[-1].series if path else None
    is_usual = level.series is _USUAL_CHILD.get(parent) or (parent, level.series) in shown
    cost = 0.0 if is_usual else _WRONG if level.series is parent else _UNUSUAL
    cost += _SLIGHT * any(each.series is level.series for each in path)
    cost += _UNLIKELY * item.ends_range + _SLIGHT * item.lead.endswith((".", ";"))
    if level.position > 1:
        cost += _skip_cost(level.position - 1, item.after_gap or item.is_child)
    # A series out of its usual place suggests that a parent was left out, or was not recognised.
    follows_unseen = (item.after_gap and bool(path)) or (level.position > 1 and not item.is_child)
    is_doubtful = level.series is parent or (follows_unseen and not is_usual)
    return cost, (*path, level._replace(is_lone=level.position == 1, is_doubtful=is_doubtful))


def _step_cost(step: int, item: Item, may_repeat: bool) -> float:
    if step == 1 or (step == 0 and item.has_child):
        return 0
    if step > 1:
        return _TIE_BREAK * step if item.ends_range else _skip_cost(step - 1, item.after_gap)
    return (_UNUSUAL if may_repeat else _WRONG) - _TIE_BREAK * step


def _skip_cost(skipped: int, after_gap: bool) -> float:
    return (_SLIGHT if after_gap else _UNLIKELY) + min(skipped, 40) * 2 * _TIE_BREAK


def _leaving_cost(left: Path, item: Item) -> float:
    """The cost of a label that does not go inside the paragraph before it."""
    cost = _TIE_BREAK * len(left)
    if item.after_gap:
        return cost
    cost += _UNLIKELY * item.lead.endswith(":")
    cost += _UNUSUAL * bool(left and item.lead.endswith((";", " and", " or")))
    return cost + _closing_cost(left)


def _closing_cost(levels: Path) -> float:
    return _UNUSUAL * sum(level.is_lone for level in levels)


def _indent_cost(sibling: Level, item: Item) -> float:
    if sibling.indent is None or item.indent is None:
        return 0
    return _SLIGHT * (abs(sibling.indent - item.indent) > 6)


def _anchored(labels: tuple[str, ...]) -> Path:
    path: Path = ()
    for label in labels:
        usual = _USUAL_CHILD.get(path[-1].series if path else None)
        options = positions(label)
        series = usual if usual in options else min(options, key=options.__getitem__)
        path = (*path, Level(label, series, options[series]))
    return path
