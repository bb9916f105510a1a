"""`bookcheck readings`."""

import sys
from typing import Annotated

import msgspec
import typer

from bookcheck.cli.options import Format, FormatOption
from bookcheck.exploration.diagnosis.calibration import probes
from bookcheck.exploration.diagnosis.reading_examples import Example, examples_of
from bookcheck.files.errors import InputError
from bookcheck.protocol.settings_text import choose
from bookcheck.reports.formats.console import heading, say, wrapped
from bookcheck.reports.storage import as_json
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.rulebook.model import Reading
from bookcheck.steps.loading.suite import load_scenarios

NameArgument = Annotated[
    str | None, typer.Argument(metavar="[NAME]", help="One reading; all of them by default.")
]


def command(name: NameArgument = None, format: FormatOption = Format.TEXT) -> None:
    """Explain each reading, with the smallest example that tells its choices apart."""
    catalogue = load_catalogue()
    try:
        names = [choose(name, catalogue.readings, "reading")] if name else list(catalogue.readings)
    except ValueError as error:
        raise InputError(str(error)) from None
    planned = probes(load_scenarios(catalogue), catalogue, None)
    readings = [catalogue.readings[each] for each in names]
    explained = [(each, examples_of(each, planned, catalogue)) for each in readings]
    if format is Format.JSON:
        rows = [
            msgspec.structs.asdict(each) | {"default": each.default, "examples": examples}
            for each, examples in explained
        ]
        sys.stdout.buffer.write(as_json({"format": 1, "readings": rows}))
        return
    for reading, examples in explained:
        _print(reading, examples)
    say("\nA profile chooses under 'readings:'. 'bookcheck calibrate' finds an engine's choices.")


def _print(reading: Reading, examples: list[Example]) -> None:
    heading(f"{reading.name}  ({', '.join(reading.rules) or 'foundations'})")
    say(wrapped(reading.question, "  "))
    for choice, meaning in reading.choices.items():
        say(wrapped(meaning, f"  - {choice}{' (default)' * (choice == reading.default)}: "))
    for example in examples:
        say(f"\n  For example, from {example.scenario}:")
        for command in example.commands:
            say(wrapped(command, "    > "))
        for choice, events in example.outcomes.items():
            say(wrapped("; ".join(events), f"    {choice}: "))
