"""Two runs side by side: what became of each scenario, and so of each paragraph."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import StrEnum

from msgspec import Struct

from bookcheck.reports.novelty import had_layer, why_not_comparable
from bookcheck.reports.results import EngineRecord, Results, Status, Verdict
from bookcheck.reports.summary import rules_of
from bookcheck.reports.verdict import why_incomplete
from bookcheck.rulebook.citations import is_citation, rulebook_order
from bookcheck.steps.checking.outcomes import Outcome, ScenarioResult


class Shift(StrEnum):
    """Worst first."""

    REGRESSED = "regressed"
    NO_LONGER_SUPPORTED = "no-longer-supported"
    NEW_FINDING = "new-finding"
    NOT_SEEN_AGAIN = "not-seen-again"
    FIXED = "fixed"
    NEWLY_SUPPORTED = "newly-supported"
    NEW = "new"
    GONE = "gone"


class ScenarioShift(Struct, frozen=True, kw_only=True):
    id: str
    change: Shift
    old: Outcome | None
    new: Outcome | None
    rules: tuple[str, ...]
    """By the new run's numbers."""
    binds: bool
    is_regression: bool
    message: str
    remark: str


class ParagraphShift(Struct, frozen=True, kw_only=True):
    citation: str
    """Or a heading, such as `Foundations`, for scenarios that cite nothing."""
    formerly: str | None
    old: Status | None
    new: Status | None
    changes: dict[Shift, list[str]]


class Difference(Struct, frozen=True):
    what: str
    old: str
    new: str


class Side(Struct, frozen=True):
    engine: EngineRecord
    verdict: Verdict
    complete: bool


class Comparison(Struct, frozen=True, kw_only=True):
    format: int = 1
    exit_code: int
    old: Side
    new: Side
    compared: int
    """How many scenarios are in both runs."""
    regressions: int
    counts: dict[Shift, int]
    differences: list[Difference]
    warnings: list[str]
    paragraphs: list[ParagraphShift]
    scenarios: list[ScenarioShift]


_CONDITIONS: dict[str, Callable[[Results], object]] = {
    "suite version": lambda run: run.suite.version,
    "suite digest": lambda run: run.suite.digest[:19],
    "date": lambda run: run.scope.as_of or "all versions",
    "seed": lambda run: run.layers.shard_seeds or run.seed,
    "variations": lambda run: run.layers.variations,
    "soak": lambda run: run.layers.soak,
    "product": lambda run: run.scope.product or "both",
    "--rule": lambda run: run.scope.rules,
    "--id": lambda run: run.scope.ids,
    "--features": lambda run: run.scope.features,
    "--rulebook": lambda run: run.scope.rulebooks,
}
_TABLES: dict[str, Callable[[Results], Mapping[str, object]]] = {
    "reading": lambda run: {each.name: each.choice for each in run.readings},
    "go-live date of": lambda run: run.go_live,
    "fixed setting": lambda run: run.engine.settings,
    "capability": lambda run: dict.fromkeys(run.engine.capabilities, "declared"),
    "known failure": lambda run: {e.id: e.expires or "no expiry" for e in run.known_failures},
}


def compare(old: Results, new: Results) -> Comparison:
    before, after = ({each.id: each for each in run.scenarios} for run in (old, new))
    pairs = [(before.get(id), after.get(id)) for id in after | before]
    both = [(was, now) for was, now in pairs if was and now]
    moves = _renumberings(both) if old.scope.rulebooks or new.scope.rulebooks else {}
    shifts = [each for was, now in pairs if (each := _shift(old, was, new, now, moves))]
    regressions = sum(each.is_regression for each in shifts)
    gaps = _gaps(old, new, len(both))
    return Comparison(
        exit_code=1 if regressions else 2 if gaps else 0,
        old=Side(old.engine, old.verdict, old.complete),
        new=Side(new.engine, new.verdict, new.complete),
        compared=len(both),
        regressions=regressions,
        counts={kind: sum(each.change is kind for each in shifts) for kind in Shift},
        differences=list(_differences(old, new)),
        warnings=gaps,
        paragraphs=_by_paragraph(old, new, shifts, moves),
        scenarios=shifts,
    )


def _gaps(old: Results, new: Results, in_both: int) -> list[str]:
    """Why a regression could go unseen. The same shards of two runs hide none."""
    gaps = [] if in_both else ["The two runs have no scenario in common."]
    for name, run in (("old", old), ("new", new)):
        is_a_part = len(run.shards.held) < run.shards.total and old.shards == new.shards
        if not is_a_part or run.interrupted or run.stopped or run.gave_up:
            gaps += [f"The {name} run is incomplete. {each}" for each in why_incomplete(run)]
    return gaps


def _differences(old: Results, new: Results) -> Iterator[Difference]:
    values = [(what, value_in(old), value_in(new)) for what, value_in in _CONDITIONS.items()]
    for what, table_in in _TABLES.items():
        one, other = table_in(old), table_in(new)
        values += [(f"{what} {key}", one.get(key), other.get(key)) for key in {**one, **other}]
    for what, was, now in values:
        if was != now:
            yield Difference(what, _in_words(was), _in_words(now))


def _in_words(value: object) -> str:
    if isinstance(value, tuple):
        return ", ".join(map(str, value)) or "none"
    return "none" if value is None else str(value)


def _renumberings(both: Sequence[tuple[ScenarioResult, ScenarioResult]]) -> dict[str, str]:
    """A paragraph has moved where every scenario that cited it cites one other in its place."""
    heirs = defaultdict(set)
    for was, now in both:
        if len(was.rules) == len(now.rules):
            for old, new in zip(was.rules, now.rules, strict=True):
                heirs[old].add(new)
    return {old: min(new) for old, new in heirs.items() if len(new) == 1 and old not in new}


def _shift(
    old: Results,
    was: ScenarioResult | None,
    new: Results,
    now: ScenarioResult | None,
    moves: Mapping[str, str],
) -> ScenarioShift | None:
    latest = now or was
    assert latest
    change, remark = _change(old, was, new, now)
    if change is None:
        return None
    if was and now and was.gherkin != now.gherkin and not now.is_soak:
        remark = " ".join(filter(None, (remark, "Its steps differ between the runs.")))
    binds = (
        any(each.binds for each in (was, now) if each) if change is Shift.FIXED else latest.binds
    )
    is_lost = change in (Shift.REGRESSED, Shift.NO_LONGER_SUPPORTED)
    return ScenarioShift(
        id=latest.id,
        change=change,
        old=was.outcome if was else None,
        new=now.outcome if now else None,
        rules=now.rules if now else tuple(moves.get(each, each) for each in latest.rules),
        binds=binds,
        is_regression=binds and is_lost and was is not None and was.outcome is Outcome.PASSED,
        message=(now.failure.message if now.failure else now.reason) if now else "",
        remark=remark,
    )


def _change(
    old: Results, was: ScenarioResult | None, new: Results, now: ScenarioResult | None
) -> tuple[Shift | None, str]:
    if now is None:
        return Shift.GONE, ""
    if now.failure and (was.outcome is Outcome.PASSED if was else now.is_soak):
        novelty = why_not_comparable(old, was, new, now)
        change = Shift.NEW_FINDING if novelty and not had_layer(was) else Shift.REGRESSED
        return change, f"It may be an old defect, as {novelty}." if novelty else ""
    if was is None:
        return Shift.NEW, ""
    if (was.outcome is Outcome.NOT_SUPPORTED) != (now.outcome is Outcome.NOT_SUPPORTED):
        is_new = was.outcome is Outcome.NOT_SUPPORTED
        return Shift.NEWLY_SUPPORTED if is_new else Shift.NO_LONGER_SUPPORTED, ""
    if now.outcome is Outcome.PASSED and was.outcome is not Outcome.PASSED:
        if novelty := why_not_comparable(new, now, old, was):
            return Shift.NOT_SEEN_AGAIN, f"It may not be fixed, as {novelty}."
        return Shift.FIXED, ""
    is_worse = was.outcome is Outcome.PASSED and now.outcome is not Outcome.PASSED
    return Shift.REGRESSED if is_worse else None, ""


def _by_paragraph(
    old: Results, new: Results, shifts: Sequence[ScenarioShift], moves: Mapping[str, str]
) -> list[ParagraphShift]:
    results = {each.id: each for run in (old, new) for each in run.scenarios}
    changes: dict[str, dict[Shift, list[str]]] = defaultdict(dict)
    for kind in Shift:
        for each in shifts:
            for citation in each.rules or rules_of(results[each.id]) if each.change is kind else ():
                changes[citation].setdefault(kind, []).append(each.id)
    origins = {to: origin for origin, to in moves.items()}
    earlier = {each.citation: each.status for each in old.paragraphs}
    was = {key: status for key, status in earlier.items() if key not in moves}
    was |= {to: earlier[origin] for to, origin in origins.items() if origin in earlier}
    now = {each.citation: each.status for each in new.paragraphs}
    restated = (key for key in was.keys() & now.keys() if was[key] != now[key])
    return [
        ParagraphShift(
            citation=key,
            formerly=origins.get(key),
            old=was.get(key),
            new=now.get(key),
            changes=changes.get(key, {}),
        )
        for key in sorted(
            {*changes, *origins, *restated},
            key=lambda each: (is_citation(each), rulebook_order(each)),
        )
    ]
