"""`bookcheck serve`: the reference engine, as a vendor's engine would be offered."""

import sys
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Annotated

from typer import Option

from bookcheck.adapters.interface import Adapter
from bookcheck.adapters.journal import JournalAdapter
from bookcheck.adapters.reference import ReferenceAdapter
from bookcheck.adapters.stdio.schema import schema_text
from bookcheck.adapters.stdio.server import claim_stdio, serve_lines
from bookcheck.cli.options import RulebookOption, parse_date
from bookcheck.files.errors import InputError
from bookcheck.rulebook.catalogue import load_catalogue

LOOPBACK = "127.0.0.1"


def command(
    as_of: Annotated[
        str | None,
        Option(metavar="DATE", help="Stay on this date's rules, whatever the suite asks."),
    ] = None,
    fault: Annotated[
        str | None, Option(metavar="NAME", help="Serve the engine with this seeded fault.")
    ] = None,
    fix: Annotated[
        int | None,
        Option(
            metavar="PORT", min=0, max=65535, help="Speak FIX 4.2, 4.4 or 5.0; 0 picks a free port."
        ),
    ] = None,
    control: Annotated[
        int | None,
        Option(metavar="PORT", min=0, max=65535, help="With --fix, the control channel's port."),
    ] = None,
    host: Annotated[
        str | None,
        Option(metavar="ADDRESS", help=f"With --fix, where to listen.  [default: {LOOPBACK}]"),
    ] = None,
    schema: Annotated[
        bool, Option("--schema", help="Print the JSON Schema of the protocol, and exit.")
    ] = False,
    rulebook: RulebookOption = None,
    journal: Annotated[
        Path | None,
        Option(metavar="FILE", help="Add each command and answer to this file, for 'audit'."),
    ] = None,
) -> None:
    """Offer the reference engine over stdio, as JSON lines, or over FIX."""
    if schema:
        print(schema_text(), end="")
        return
    if fix is None and (control is not None or host is not None):
        raise InputError("--control and --host go only with --fix")
    day = None if as_of is None else parse_date(as_of)
    with _seeded(fault):
        adapter: Adapter = ReferenceAdapter(day, load_catalogue(rulebook or ()))
        if journal:
            adapter = JournalAdapter(adapter, journal)
        if fix is not None:
            from bookcheck.adapters.fix.serving.acceptor import serve_fix

            serve_fix(adapter, fix, control, host or LOOPBACK)
            return
        if sys.stdin.isatty():
            print('Reading JSON lines. Try {"type":"hello","protocol":1}', file=sys.stderr)
        serve_lines(adapter, *claim_stdio())


def _seeded(fault: str | None) -> AbstractContextManager[object]:
    if fault is None:
        return nullcontext()
    from bookcheck.exploration.faults.registry import fault_named

    return fault_named(fault).applied()
