"""A failure in plain text, as a colleague would write it up. The terminal and JUnit share it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import zip_longest
from textwrap import indent, wrap

from bookcheck.files.printable import one_line, printable
from bookcheck.reports.phrases import counted, failure_message, rerun_command
from bookcheck.reports.results import Results
from bookcheck.steps.checking.outcomes import Exchange, Failure, ScenarioResult

Row = tuple[str, ...]
WIDTH = 96


def summaries_in(results: Results) -> dict[str, str]:
    return {each.citation: each.summary for each in results.paragraphs}


def failure_note(
    results: Results, scenario: ScenarioResult, summaries: Mapping[str, str], most: int = 200
) -> str:
    return note_on(scenario, summaries, rerun_command(results, scenario), most)


def note_on(
    scenario: ScenarioResult, summaries: Mapping[str, str], rerun: str, most: int = 200
) -> str:
    """`most` bounds the rows of a table, and the commands, that are shown."""
    failure = scenario.failure or Failure(message=scenario.reason)
    rules = [
        line
        for citation in scenario.rules
        for line in wrap(
            f"{citation}  {summaries.get(citation, '')}", WIDTH, subsequent_indent="  "
        )
    ]
    place = f"{place_of(scenario)}  {one_line(failure.step)}"
    sources = [f"Source: {', '.join(scenario.sources)}"] if scenario.sources else []
    saved = [f"{failure.saved_as}, in the results folder"] if failure.saved_as else []
    parts = [
        [*(rules or [one_line(scenario.feature)]), *sources],
        [place.rstrip(), *failure_message(failure).splitlines()],
        _beside(failure, most),
        _titled("What led there:", list(_transcript(failure.transcript, most))),
        _titled("The end of the engine's stderr:", failure.stderr.splitlines()[-most:]),
        _titled("All of it, as a feature that 'run --features' replays:", saved),
        _titled("Run it again:", [rerun] if rerun else []),
    ]
    return printable("\n\n".join("\n".join(part) for part in parts if part))


def place_of(scenario: ScenarioResult) -> str:
    line = (scenario.failure and scenario.failure.line) or scenario.line
    return scenario.id if scenario.is_soak else f"{scenario.file}:{line}"


def aligned(rows: Sequence[Sequence[str]], right: bool = False) -> list[str]:
    """Rows as columns of text. With `right`, all columns but the first align to the right."""
    cells = [[one_line(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip_longest(*cells, fillvalue="")]
    return [
        "  ".join(
            cell.rjust(width) if right and index else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=False))
        ).rstrip()
        for row in cells
    ]


def _titled(title: str, lines: Sequence[str]) -> list[str]:
    return [title, *(indent(line, "  ") for line in lines)] if lines else []


def _beside(failure: Failure, most: int) -> list[str]:
    if not failure.expected and not failure.actual:
        return []
    left = _table("Expected", failure.columns, failure.expected, most)
    right = _table("What happened", failure.columns, failure.actual, most)
    width = max(map(len, left))
    if width + max(map(len, right)) > WIDTH:
        return [*left, *right]
    return [f"{a:<{width}}  |  {b}".rstrip() for a, b in zip_longest(left, right, fillvalue="")]


def _table(title: str, columns: Row, rows: Sequence[Row], most: int) -> list[str]:
    if not rows:
        return [title, "(nothing)"]
    rest = [f"... and {len(rows) - most} more"] if len(rows) > most else []
    return [title, *aligned([row for row in (columns, *rows[:most]) if row]), *rest]


def _transcript(exchanges: Sequence[Exchange], most: int) -> Iterator[str]:
    if len(exchanges) > most:
        yield f"... {counted(len(exchanges) - most, 'earlier command')}"
    for exchange in exchanges[-most:]:
        yield f"> {one_line(exchange.command)}"
        yield from (f"    {one_line(event)}" for event in exchange.events[:most])
        if len(exchange.events) > most:
            yield f"    ... and {len(exchange.events) - most} more"
