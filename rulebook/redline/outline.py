"""Places a rule's labels in its outline.

A label alone is ambiguous: `(i)` is a letter or a numeral, and `(b)` may continue any open list of
letters. Each way of placing it has a cost that grows with how unusual it is, and the cheapest way
through the whole rule wins, so later labels settle earlier ones.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from bookcheck.rulebook.redline.labels import Series, cited, is_first, positions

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


class _Trail(NamedTuple):
    cost: float
    path: Path
    earlier: "_Trail | None"


def spelled(path: Path) -> str:
    return "".join(cited(level.label) for level in path)


def place(items: Sequence[Item], may_repeat: bool = False) -> list[Path]:
    """`may_repeat` allows for old numbering in which added labels cannot be told from the rest."""
    trails = [_Trail(0, (), None)]
    for item in items:
        best: dict[Path, _Trail] = {}
        for trail in trails:
            for cost, path in _moves(trail.path, item, may_repeat):
                if path not in best or trail.cost + cost < best[path].cost:
                    best[path] = _Trail(trail.cost + cost, path, trail)
        ranked = sorted(best.values(), key=lambda each: each.cost)[:_PATHS_KEPT]
        trails = [each for each in ranked if each.cost <= ranked[0].cost + _COST_WINDOW]
    last = min(trails, key=lambda each: each.cost + _closing_cost(each.path[1:]))
    paths = []
    while last.earlier:
        paths.append(last.path)
        last = last.earlier
    return paths[::-1]


def _moves(path: Path, item: Item, may_repeat: bool) -> Iterator[tuple[float, Path]]:
    for series, position in positions(item.label).items():
        level = Level(item.label, series, position, indent=item.indent)
        if series is Series.INTERPRETATION:
            yield 0, (level,)
            continue
        yield _as_child(path[: MAX_DEPTH - 1], level, item)
        for depth, sibling in enumerate(() if item.is_child else path):
            if sibling.series is series:
                cost = _step_cost(position - sibling.position, item, may_repeat)
                is_doubtful = cost >= _WRONG or (sibling.is_doubtful and not item.after_gap)
                # After an omission, an `(i)` far past its sibling may open a list further down.
                is_doubtful |= cost > 0 and is_first(item.label) and depth < len(path) - 1
                cost += _leaving_cost(path[depth + 1 :], item) + _indent_cost(sibling, item)
                yield cost, (*path[:depth], level._replace(is_doubtful=is_doubtful))
    if item.anchor and item.after_gap and not item.is_child:
        is_below = item.anchor[: len(path)] == tuple(level.label for level in path)
        yield 0 if is_below else _UNUSUAL, _anchored(item.anchor)


def _as_child(path: Path, level: Level, item: Item) -> tuple[float, Path]:
    parent = path[-1].series if path else None
    is_usual = level.series is _USUAL_CHILD.get(parent)
    cost = 0.0 if is_usual else _WRONG if level.series is parent else _UNUSUAL
    cost += _SLIGHT * any(each.series is level.series for each in path)
    cost += _UNLIKELY * item.ends_range + _SLIGHT * item.lead.endswith((".", ";"))
    if level.position > 1:
        cost += _skip_cost(level.position - 1, item.after_gap or item.is_child)
    # After an omission, a series out of its usual place suggests that a parent was left out.
    is_doubtful = level.series is parent or (level.position > 1 and not is_usual and item.after_gap)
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
