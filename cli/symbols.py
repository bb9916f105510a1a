"""`bookcheck symbols`."""

import sys
from dataclasses import replace
from datetime import date
from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Option

from bookcheck.adapters.fix.profile import NEEDS_CONTROL
from bookcheck.adapters.profile import Profile, load_profile
from bookcheck.cli.options import AsOfOption, ProductOption, RulebookOption, RuleOption, parse_date
from bookcheck.files.atomic import write_atomically
from bookcheck.files.errors import InputError, suggestion
from bookcheck.protocol import codec
from bookcheck.protocol.capabilities import Capability
from bookcheck.reports.formats import symbol_list
from bookcheck.reports.storage import as_json
from bookcheck.rulebook.catalogue import load_catalogue
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.scenario import Scenario
from bookcheck.steps.loading.selection import Scope, plan
from bookcheck.steps.loading.suite import load_scenarios
from bookcheck.steps.running.smallest_setup import SmallestSetup, smallest_setup


class Form(StrEnum):
    TEXT = "text"
    PROFILE = "profile"
    JSON = "json"


def command(
    product: ProductOption = None,
    rules: RuleOption = None,
    as_of: AsOfOption = None,
    rulebooks: RulebookOption = None,
    engine: Annotated[
        str | None,
        Option(metavar="PROFILE", help="Go by this profile's readings, go-live dates and clock."),
    ] = None,
    real_clock: Annotated[
        bool, Option("--real-clock", help="Provide for the timed scenarios too.")
    ] = False,
    most: Annotated[
        int, Option(metavar="N", min=1, show_default=False, help="Only the first N symbols.")
    ] = 500,
    symbol: Annotated[str | None, Option(metavar="NAME", help="Only this symbol.")] = None,
    format: Annotated[Form, Option(case_sensitive=False)] = Form.TEXT,
    out: Annotated[
        Path | None,
        Option(metavar="DIR", help="Also write the list, a profile and each symbol's settings."),
    ] = None,
) -> None:
    """List the test symbols and firms that an engine with no control channel must offer."""
    catalogue = load_catalogue(rulebooks or [])
    profile = load_profile(engine, catalogue) if engine else Profile()
    scenarios = load_scenarios(catalogue, [], rulebooks or [])
    catalogue = catalogue.with_dates(profile.go_live)
    real_clock |= profile.clock == "real"

    def binding_in(scope: Scope) -> list[Scenario]:
        planned = (each.scenario for each in plan(scenarios, scope, catalogue, profile.readings))
        return [e for e in planned if e.standing is not Standing.ADVISORY and not e.draft]

    whole = Scope(parse_date(as_of) if as_of else date.today())
    chosen = replace(whole, rules=tuple(rules or ()), product=product.product if product else None)
    offered = (set(Capability) - NEEDS_CONTROL) | ({Capability.CLOCK} if real_clock else set())
    setup = smallest_setup(binding_in(chosen), binding_in(whole), offered, most)
    if not setup.symbols:
        raise InputError("no binding scenario of these can run without a control channel")
    if symbol:
        setup = _only(symbol, setup)
    texts = {
        Form.TEXT: symbol_list.as_text(setup).encode(),
        Form.PROFILE: symbol_list.as_profile(setup, real_clock=real_clock).encode(),
        Form.JSON: as_json(symbol_list.as_json(setup)),
    }
    if out:
        files = {"symbols.txt": texts[Form.TEXT], "profile.yaml": texts[Form.PROFILE]}
        files |= {f"{each.name}.json": codec.encode(each.settings) for each in setup.symbols}
        _write(files, out)
    sys.stdout.buffer.write(texts[format])


def _only(name: str, setup: SmallestSetup) -> SmallestSetup:
    known = {each.name: each for each in setup.symbols}
    if name.upper() not in known:
        raise InputError(f"unknown symbol '{name}'{suggestion(name.upper(), known)}")
    return replace(setup, symbols=[known[name.upper()]])


def _write(files: dict[str, bytes], folder: Path) -> None:
    """A profile that is there may have been filled in since."""
    try:
        for name, content in files.items():
            if (path := folder / name).exists() and path.read_bytes() != content:
                raise InputError("is there already, and differs. Nothing was written", path)
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", folder) from None
    for name, content in files.items():
        write_atomically(folder / name, content)
