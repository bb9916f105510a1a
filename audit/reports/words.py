"""The sentences that an audit's reports share."""

from collections.abc import Iterator
from textwrap import indent

from bookcheck.audit.records import Finding
from bookcheck.audit.results import Audit, Cause
from bookcheck.files.printable import one_line
from bookcheck.reports.formats.failure_view import ladders
from bookcheck.reports.phrases import counted, listed
from bookcheck.steps.checking.outcomes import RestingOrder
from bookcheck.steps.loading.selection import FOUNDATIONS

FEATURES = "findings"

_FOUNDATIONS = "What the rules presuppose: best price first, then time or size, within each limit."


def headline(audit: Audit) -> str:
    if audit.causes:
        return counted(audit.found, "finding")
    return "Nothing could be judged" if audit.exit_code else "No findings"


def counts(audit: Audit) -> str:
    tally = audit.tally
    words = f"{tally.judged:,} judged, {tally.not_judged.total():,} not judged"
    return words + f", {counted(tally.skipped.total(), 'line')} skipped" * bool(tally.skipped)


def subject(audit: Audit) -> str:
    logs = listed([f"{name} ({format})" for name, format in audit.logs], 3)
    first, last = audit.dates[0], audit.dates[-1]
    return f"{logs}, on the rules of {first}{f' to {last}' * (first != last)}"


def label(cause: Cause) -> str:
    return "Broken invariant" if cause.is_invariant else "Wrong answer"


def summary_of(rule: str, audit: Audit) -> str:
    return _FOUNDATIONS if rule == FOUNDATIONS else audit.summaries.get(rule, "")


def place_of(finding: Finding, audit: Audit) -> str:
    return "{}:{}".format(*audit.where(finding.place))


def feature_file(number: int) -> str:
    return f"{FEATURES}/cause-{number}.feature"


def explanation_of(cause: Cause) -> str:
    if not (found := cause.explanation):
        return ""
    if found.reading:
        name, choice = found.reading.split("=", 1)
        return (
            f"The rules allow this under another reading: {found.words} If that is what you "
            f"mean, put 'readings: {{{name}: {choice}}}' in the profile."
        )
    return f"These are the answers of the known misreading {found.misreading}: {found.words}"


def note(finding: Finding, cause: Cause, audit: Audit) -> str:
    """A finding in full, as plain text."""
    lines = [f"{place_of(finding, audit)}: {finding.message}"]
    lines += [f"{rule}: {summary_of(rule, audit)}" for rule in cause.rules]
    lines = list(map(one_line, lines))
    for title, rows in (
        ("What should have happened", finding.expected),
        ("What the log shows", finding.actual or ("nothing",) * bool(finding.command)),
        (f"The book of {finding.part} just before", tuple(_rungs(finding.book))),
    ):
        if rows:
            lines += [f"{one_line(title)}:", indent("\n".join(map(one_line, rows)), "  ")]
    return "\n".join(lines)


def _rungs(book: tuple[RestingOrder, ...]) -> Iterator[str]:
    for rungs in ladders(book).values():
        for rung in rungs:
            for side, orders in (("sell", rung.offers), ("buy", rung.bids)):
                if orders:
                    queue = ", ".join(f"{each.id} for {each.qty}" for each in orders)
                    yield f"{side} at {rung.price}: {queue}"
