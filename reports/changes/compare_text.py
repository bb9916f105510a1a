"""A comparison of two runs, for a person at a terminal."""

from collections.abc import Mapping

from bookcheck.files.printable import one_line
from bookcheck.reports.changes.compare import Comparison, ParagraphShift, ScenarioShift, Shift
from bookcheck.reports.formats.console import GREEN, RED, YELLOW, heading, say, wrapped
from bookcheck.reports.phrases import counted, listed
from bookcheck.steps.checking.outcomes import Outcome

MOST_EXPLAINED = 3
_EXPLAINED = (Shift.REGRESSED, Shift.NO_LONGER_SUPPORTED, Shift.NEW_FINDING, Shift.NOT_SEEN_AGAIN)


def print_comparison(comparison: Comparison) -> None:
    for name, side in (("Old", comparison.old), ("New", comparison.new)):
        say(
            one_line(
                f"{name}: {side.engine}, {side.verdict}{'' if side.complete else ' (incomplete)'}"
            )
        )
    if comparison.differences:
        heading("The runs differ in")
    for each in comparison.differences:
        say(wrapped(f"{each.what}: {each.old} -> {each.new}"))
    shifts = {each.id: each for each in comparison.scenarios}
    for paragraph in comparison.paragraphs:
        _print_paragraph(paragraph, shifts)
    if comparison.warnings:
        heading("A regression could go unseen", YELLOW)
    for warning in comparison.warnings:
        say(wrapped(warning))
    heading(_last_line(comparison), (GREEN, RED, YELLOW)[comparison.exit_code])


def _print_paragraph(paragraph: ParagraphShift, shifts: Mapping[str, ScenarioShift]) -> None:
    formerly = f", formerly {paragraph.formerly}" if paragraph.formerly else ""
    statuses = dict.fromkeys(each or "absent" for each in (paragraph.old, paragraph.new))
    status = f": {' -> '.join(statuses)}" if paragraph.old or paragraph.new else ""
    heading(one_line(f"{paragraph.citation}{formerly}{status}"))
    for kind, ids in paragraph.changes.items():
        label = kind.replace("-", " ")
        worst_first = sorted((shifts[id] for id in ids), key=lambda each: not each.message)
        explained = worst_first[:MOST_EXPLAINED] if kind in _EXPLAINED else []
        for each in explained:
            say(wrapped(f"{label}: {_named(each)}: {each.message} {each.remark}"))
        if rest := worst_first[len(explained) :]:
            say(wrapped(f"{label}: {listed([_named(each) for each in rest])}"))


def _named(shift: ScenarioShift) -> str:
    is_plain = shift.new in (None, Outcome.PASSED) or shift.change is Shift.NO_LONGER_SUPPORTED
    remarks = [*([] if shift.binds else ["advisory"]), *([] if is_plain else [str(shift.new)])]
    return f"{shift.id} ({', '.join(remarks)})" if remarks else shift.id


def _last_line(comparison: Comparison) -> str:
    counts = [f"{n} {kind.replace('-', ' ')}" for kind, n in comparison.counts.items() if n]
    found = (
        counted(comparison.regressions, "regression") if comparison.regressions else "No regression"
    )
    compared = counted(comparison.compared, "scenario")
    return f"{found} in {compared} of both runs: {', '.join(counts) or 'nothing changed'}."
