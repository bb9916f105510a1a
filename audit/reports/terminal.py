"""An audit at the terminal: the worst causes in full, what was left out, and the verdict."""

import shlex
from pathlib import Path
from textwrap import indent

from bookcheck.audit.reports import words
from bookcheck.audit.results import Audit
from bookcheck.files.printable import one_line
from bookcheck.reports.formats.console import GREEN, RED, YELLOW, heading, say, wrapped
from bookcheck.reports.phrases import counted, listed

IN_FULL = 3
IN_BRIEF = 12


def print_audit(audit: Audit, page: Path) -> None:
    for number, cause in enumerate(audit.causes[:IN_FULL], 1):
        heading(wrapped(cause.summary, f"Cause {number}: "), RED)
        for line in words.note(cause.examples[0], cause, audit).splitlines():
            depth = len(line) - len(line.lstrip())
            say(wrapped(line, " " * (depth + 2)))
    _print_what_was_left_out(audit)
    _print_what_to_mend(audit, page.parent)
    say()
    say(one_line(f"Report: {page}"))
    verdict = f"{words.headline(audit)} in {words.subject(audit)}: {words.counts(audit)}"
    heading(one_line(verdict), (GREEN, RED, YELLOW)[audit.exit_code])


def _print_what_was_left_out(audit: Audit) -> None:
    tally = audit.tally
    if audit.not_judged:
        heading(f"Not judged ({tally.not_judged.total():,})")
    for reason, count in audit.not_judged:
        say(wrapped(reason, f"{count:>9,}  "))
    if tally.skipped:
        heading(f"Lines skipped ({tally.skipped.total():,})")
    for cause, count in tally.skipped.most_common():
        say(wrapped(cause, f"{count:>9,}  "))
        for place, _, text in [each for each in tally.skips if each[1] == cause][:IN_FULL]:
            name, line = audit.where(place)
            say(indent(one_line(f"{name}:{line}{': ' * bool(text)}{text}"), " " * 13))
    if notes := [*tally.notes, *audit.caveats]:
        heading("Notes")
        for each in notes:
            say(wrapped(each))


def _print_what_to_mend(audit: Audit, out: Path) -> None:
    if audit.causes:
        heading(f"What to mend, worst first ({counted(len(audit.causes), 'cause')})")
    for number, cause in enumerate(audit.causes[:IN_BRIEF], 1):
        say(wrapped(f"{words.label(cause)}: {cause.summary}", f"{number:>3}. "))
        first = words.place_of(cause.first, audit)
        say(wrapped(f"{counted(cause.count, 'finding')}, from {first}", "     "))
        say(wrapped(f"Paragraphs: {listed(cause.rules)}", "     "))
        if explanation := words.explanation_of(cause):
            say(wrapped(explanation, "     "))
        if cause.feature:
            path = shlex.quote(str(out / words.feature_file(number)))
            say("     " + one_line(f"Try it: bookcheck run --features {path} --engine ENGINE"))
    if len(audit.causes) > IN_BRIEF:
        say(f"  ... and {len(audit.causes) - IN_BRIEF} more")
