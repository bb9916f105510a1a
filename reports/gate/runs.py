"""Gathers a gate's evidence: the baseline, and a run on each side of the date."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from pathlib import Path

from bookcheck.files.errors import InputError
from bookcheck.protocol.capabilities import Capability
from bookcheck.reports.gate.evidence import Evidence
from bookcheck.reports.gate.scrutiny import Scrutiny, TryOut
from bookcheck.reports.gate.subject import Subject
from bookcheck.reports.merging import merge
from bookcheck.reports.results import Results
from bookcheck.reports.storage import RESULTS, find_results, read_results
from bookcheck.reports.verdict import why_incomplete
from bookcheck.steps.checking.outcomes import Outcome
from bookcheck.steps.loading.renumbered import renumbered
from bookcheck.steps.loading.scenario import Scenario

ON_THE_DAY = "effective-date"
DAY_BEFORE = "day-before"


def results_files(path: Path) -> list[Path]:
    """Of a results file or folder, a folder of shards, or the folder of a gate."""
    is_a_gates = (path / ON_THE_DAY).is_dir() and not (path / RESULTS).exists()
    return find_results(path / ON_THE_DAY if is_a_gates else path)


def read_run(path: Path) -> Results:
    return merge([(file, read_results(file)) for file in results_files(path)])


def read_baseline(path: Path, out: Path | None) -> Results:
    """Refuses a baseline against which a regression could go unseen."""
    rewritten = [(out / name / RESULTS).resolve() for name in (ON_THE_DAY, DAY_BEFORE) if out]
    if any(file.resolve() in rewritten for file in results_files(path)):
        raise InputError(
            "is the baseline, and --out would overwrite it; choose another --out", path
        )
    baseline = read_run(path)
    if not baseline.complete:
        raise InputError(f"cannot be a baseline. {' '.join(why_incomplete(baseline))}", path)
    if all(each.outcome is not Outcome.PASSED for each in baseline.scenarios):
        raise InputError("cannot be a baseline: no scenario passed in it", path)
    return baseline


def gather_evidence(
    subject: Subject,
    scenarios: Sequence[Scenario],
    baseline: Results | None,
    run: Callable[[date, str], Results],
    try_out: TryOut | None = None,
) -> Evidence:
    """`run` is given the date, and the name of the folder for its results."""
    on_the_day, day_before = run(subject.day, ON_THE_DAY), None
    switches = Capability.RULE_DATES in on_the_day.engine.capabilities
    if switches and on_the_day.complete and subject.day > date.min:
        day_before = run(subject.day - timedelta(days=1), DAY_BEFORE)
    by_id = {each.id: renumbered(each, subject.catalogue) for each in scenarios}
    scrutiny = Scrutiny(subject, list(by_id.values()), on_the_day, try_out)
    objections = list(scrutiny.objections()) if on_the_day.complete else []
    return Evidence(subject, by_id, on_the_day, day_before, baseline, objections)
