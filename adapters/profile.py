"""A profile: how to reach an engine, and what its owner says about it."""

import os
import shlex
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Literal

from msgspec import Struct, structs

from bookcheck.adapters.connections import EXEC, FIX, PYTHON, REFERENCE, check_connection
from bookcheck.adapters.fix.profile import FixProfile, Setup, Symbol
from bookcheck.adapters.log_profile import LogProfile
from bookcheck.files.errors import InputError
from bookcheck.files.typed_yaml import Document, read_yaml
from bookcheck.protocol.added_terms import check_name
from bookcheck.protocol.capabilities import PLAIN_BOOK, Capability
from bookcheck.protocol.settings import Allocation, Product, Settings, Venue
from bookcheck.protocol.settings_text import SETTINGS, choose, with_setting
from bookcheck.rulebook.catalogue import Catalogue
from bookcheck.rulebook.dates import longest_iteration_ever

TOLERANCE_MS = 50

_SUFFIXES = (".yaml", ".yml")
_LONGEST_MS = 60_000


class KnownFailure(Struct, frozen=True):
    id: str
    reason: str
    expires: date | None = None


@dataclass(frozen=True)
class Profile:
    """Where `name`, `version`, `capabilities` or `terms` is `None`, the engine's own stands."""

    engine: str = REFERENCE
    name: str | None = None
    version: str | None = None
    capabilities: frozenset[Capability] | None = None
    readings: dict[str, str] = field(default_factory=dict)
    go_live: dict[str, date] = field(default_factory=dict)
    settings: dict[str, str] = field(default_factory=dict)
    known_failures: tuple[KnownFailure, ...] = ()
    fix: FixProfile | None = None
    source: str = REFERENCE
    """What the user gave for `--engine`."""
    folder: Path = field(default_factory=Path.cwd)
    """Where relative paths start."""
    started_in: Path = field(default_factory=Path.cwd)
    log: LogProfile = field(default_factory=LogProfile)
    terms: frozenset[str] | None = None
    clock: Literal["virtual", "real"] = "virtual"
    tolerance_ms: int = TOLERANCE_MS
    settle_ms: int = 0

    def setups(self) -> list[Setup]:
        """Each way in which the engine is set up, if nothing but orders can reach it."""
        return list(self._setups)

    @cached_property
    def _setups(self) -> list[Setup]:
        if not self.fix or self.fix.control:
            return []
        names: dict[tuple[Product, Settings], list[str]] = {}
        for symbol in self.fix.listed or [Symbol(name="")]:
            for product in self._products_of(symbol):
                settings = self.with_fixed_settings(self._assumed(product), product)
                for name, value in symbol.settings.items():
                    settings = with_setting(settings, name, _text(value), product)
                names.setdefault((product, settings), []).extend(filter(None, [symbol.name]))
        return [Setup(*key, tuple(each)) for key, each in names.items()]

    def timing_caveats(self) -> tuple[str, ...]:
        said = (
            f"Time ran on the wall clock, and was judged to within {self.tolerance_ms} ms: "
            "a period that is wrong by less cannot show."
        )
        return (said,) if self.clock == "real" else ()

    def named_firms(self) -> set[str]:
        """Those that fixed settings name."""
        fixed = [each.settings for each in self.setups()]
        fixed.append(self.with_fixed_settings(Settings(), Product.OPTION))
        return {firm for each in fixed for firm in (each.dpm, *(each.market_makers or ())) if firm}

    def _products_of(self, symbol: Symbol) -> list[Product]:
        dialect = self.fix.dialect if self.fix else None
        product = symbol.product or (dialect.product if dialect else None)
        declared = PLAIN_BOOK if self.capabilities is None else self.capabilities
        needs = {Product.OPTION: Capability.OPTIONS, Product.STOCK: Capability.STOCKS}
        if product:
            return [product]
        return [each for each in Product if needs[each] in declared] or list(Product)

    def _assumed(self, product: Product) -> Settings:
        """An engine that cannot be told its settings has the default of each that is not stated."""
        settings = Settings.default(Venue.CBOE, product)
        declared = self.capabilities or PLAIN_BOOK
        if Capability.PRO_RATA in declared and Capability.PRICE_TIME not in declared:
            return structs.replace(settings, allocation=Allocation.PRO_RATA)
        return settings

    def with_fixed_settings(self, settings: Settings, product: Product) -> Settings:
        for name, text in self.settings.items():
            settings = with_setting(settings, name, text, product)
        return settings


class _ProfileFile(Struct, frozen=True, kw_only=True, rename="kebab"):
    format: Literal[1] = 1
    engine: str | None = None
    name: str | None = None
    version: str | None = None
    capabilities: frozenset[Capability] | None = None
    terms: tuple[str, ...] | None = None
    readings: dict[str, str | None] = {}
    go_live: dict[str, date] = {}
    settings: dict[str, str | list[str]] = {}
    known_failures: tuple[KnownFailure, ...] = ()
    fix: FixProfile | None = None
    clock: Literal["virtual", "real"] = "virtual"
    tolerance_ms: int = TOLERANCE_MS
    settle_ms: int = 0
    log: LogProfile = LogProfile()


def load_profile(engine_argument: str, catalogue: Catalogue) -> Profile:
    """Takes anything that `--engine` takes."""
    try:
        engine = check_connection(engine_argument)
    except ValueError as error:
        if _names_a_file(engine_argument):
            return _read_profile(engine_argument, catalogue)
        raise InputError(str(error)) from None
    if engine == FIX:
        raise InputError("a FIX engine needs a profile with a 'fix' section; give its path")
    return Profile(engine, source=engine_argument)


def load_log_profile(path: Path, catalogue: Catalogue) -> Profile:
    """For an audit, which reaches no engine."""
    return _read_profile(str(path), catalogue, needs_engine=False)


def _names_a_file(text: str) -> bool:
    if text.strip().lower().startswith((PYTHON, EXEC)):
        return False
    try:
        return text.lower().endswith(_SUFFIXES) or Path(text).is_file()
    except OSError:
        return False


def _as_program(source: str) -> str | None:
    """How to name a file that is the engine itself, and not a profile."""
    suffix = Path(source).suffix.lower()
    if suffix == ".py":
        return f"{PYTHON}{source}:Class for an adapter, or {EXEC}COMMAND for a program"
    if suffix not in _SUFFIXES and os.access(source, os.X_OK):
        return EXEC + shlex.quote(source if os.sep in source else f"./{source}")
    return None


def _read_profile(source: str, catalogue: Catalogue, needs_engine: bool = True) -> Profile:
    path = Path(source)
    try:
        document = read_yaml(path, _ProfileFile)
    except InputError:
        if program := _as_program(source):
            raise InputError(f"is not a YAML profile; to run it, give {program}", path) from None
        raise
    written = document.value
    errors = list(_connection_errors(document)) if needs_engine or written.engine else []
    errors += _naming_errors(document)
    errors += [*_timing_errors(document), *_symbol_errors(document, catalogue)]

    def spelled(section: str, spell: Callable[[str], tuple[str, str]]) -> dict[str, str]:
        found: dict[str, str] = {}
        for key in getattr(written, section):
            try:
                name, value = spell(key)
                if name in found:
                    raise ValueError(f"'{name}' is given twice")
                found[name] = value
            except (InputError, ValueError) as error:
                errors.append(document.error(str(error), section, key))
        return found

    readings = spelled("readings", lambda key: _reading(key, written.readings[key], catalogue))
    filings = spelled("go_live", lambda key: (catalogue.filing(key).id, key))
    settings = spelled("settings", lambda key: _setting(key, written.settings[key], catalogue))
    if errors:
        raise InputError.of_all(sorted(errors, key=lambda error: error.line or 0))
    return Profile(
        engine=check_connection(written.engine or FIX),
        name=written.name,
        version=written.version,
        capabilities=written.capabilities,
        terms=None if written.terms is None else frozenset(written.terms),
        readings={name: choice for name, choice in readings.items() if choice},
        go_live={id: written.go_live[key] for id, key in filings.items()},
        settings=settings,
        known_failures=written.known_failures,
        fix=written.fix,
        clock=written.clock,
        tolerance_ms=written.tolerance_ms,
        settle_ms=written.settle_ms,
        source=source,
        folder=path.absolute().parent,
        log=written.log,
    )


def _reading(name: str, choice: str | None, catalogue: Catalogue) -> tuple[str, str]:
    name = choose(name, catalogue.readings, "reading")
    return name, "" if choice is None else catalogue.choose_readings({name: choice})[name]


def _text(value: str | list[str]) -> str:
    return value if isinstance(value, str) else ", ".join(value) or "none"


def _setting(name: str, value: str | list[str], catalogue: Catalogue) -> tuple[str, str]:
    text = _text(value)
    settings = with_setting(Settings(), name, text, Product.OPTION)
    for problem in settings.problems(longest_iteration_ever(catalogue)):
        raise ValueError(problem)
    return choose(name, SETTINGS, "setting"), text


def _connection_errors(document: Document[_ProfileFile]) -> Iterator[InputError]:
    written = document.value
    if written.fix:
        for cause, place in written.fix.problems(written.terms or ()):
            yield document.error(cause, "fix", *place)
    elif not written.engine:
        yield document.error("'engine' is missing: say how to reach the engine")
        return
    try:
        engine = check_connection(written.engine or FIX)
    except ValueError as error:
        yield document.error(str(error), "engine")
        return
    if engine == FIX and not written.fix:
        yield document.error("a FIX engine needs a 'fix' section", "engine")
    if engine != FIX and written.fix:
        yield document.error("a 'fix' section goes only with 'engine: fix'", "fix")


def _timing_errors(document: Document[_ProfileFile]) -> Iterator[InputError]:
    written = document.value
    for name in ("tolerance_ms", "settle_ms"):
        if not 0 <= getattr(written, name) <= _LONGEST_MS:
            yield document.error(f"{name}: must be from 0 to {_LONGEST_MS}", name)
    if written.settle_ms and not written.fix:
        yield document.error("settle_ms: goes only with a 'fix' section", "settle_ms")
    if written.clock == "real" and (written.engine or "").strip().lower() == REFERENCE:
        yield document.error("clock: the reference engine's is virtual", "clock")


def _symbol_errors(document: Document[_ProfileFile], catalogue: Catalogue) -> Iterator[InputError]:
    fix = document.value.fix
    for index, symbol in enumerate(fix.listed if fix else ()):
        seen = set()
        for key, value in symbol.settings.items():
            try:
                name, _ = _setting(key, value, catalogue)
                if name in seen:
                    raise ValueError(f"'{name}' is given twice")
                seen.add(name)
            except ValueError as error:
                yield document.error(str(error), "fix", "symbols", index, "settings", key)


def _naming_errors(document: Document[_ProfileFile]) -> Iterator[InputError]:
    for name in ("name", "version"):
        if (text := getattr(document.value, name)) is not None and not text.strip():
            yield document.error(f"{name}: must not be empty", name)
    for index, term in enumerate(document.value.terms or ()):
        try:
            check_name(term)
        except ValueError as error:
            yield document.error(f"terms: {error}", "terms", index)
    seen = set()
    for index, failure in enumerate(document.value.known_failures):
        for name in ("id", "reason"):
            if not getattr(failure, name).strip():
                yield document.error(f"{name}: must not be empty", "known_failures", index, name)
        if failure.id in seen:
            yield document.error(f"'{failure.id}' is given twice", "known_failures", index, "id")
        seen.add(failure.id)
