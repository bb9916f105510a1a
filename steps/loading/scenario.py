"""One scenario, or one row of an outline, checked and ready to run."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Generic, TypeVar, cast

from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.settings import Product
from bookcheck.rulebook.numbering import Cited
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.gherkin_files import WrittenStep
from bookcheck.steps.loading.tags import Source
from bookcheck.steps.script import Step

T = TypeVar("T")


class _Deferred(Generic[T]):
    """A field that may be given a function of the scenario, to be called when it is first read."""

    def __init__(self, default: T) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, scenario: "Scenario | None", owner: type) -> T:
        if scenario is None:
            return self._default
        held = vars(scenario)
        if callable(held[self._name]):
            held[self._name] = held[self._name](scenario)
        return cast(T, held[self._name])

    def __set__(self, scenario: "Scenario", value: "T | Callable[[Scenario], T]") -> None:
        vars(scenario)[self._name] = self._default if isinstance(value, _Deferred) else value


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """A bundled one is compiled when `steps` or `needs` is first read, as `replace` also does."""

    id: str
    name: str
    feature: str
    path: Path
    line: int
    rules: tuple[str, ...] = ()
    standing: Standing = Standing.BINDING
    readings: dict[str, str] = field(default_factory=dict, hash=False)
    """The choice that each named reading must have for the scenario to run."""
    since: str | None = None
    until: str | None = None
    draft: bool = False
    needs: _Deferred[frozenset[Capability]] = field(default=_Deferred(frozenset()))
    gherkin: str = ""
    foundation: bool = False
    has_id: bool = True
    """False where the id is derived from the names of the file and the scenario."""
    file: str = ""
    """Relative to `features/` for a bundled scenario; as the user gave it for theirs."""
    steps: _Deferred[tuple[Step, ...]] = field(default=_Deferred(()), repr=False, compare=False)
    sources: tuple[Source, ...] = ()
    texts: tuple[Cited, ...] = ()
    """What its tags cite, where a user's filing renumbers. `rules` has one date's numbers."""
    many: tuple[str, ...] = ()
    """What a variation multiplies in every run: an order, or a word such as `symbols`."""
    twin_of: str | None = None
    """For a scenario carried over to a stock: the id of the one that was written."""
    step_files: tuple[Path, ...] = ()
    """Where a vendor's own steps are defined, if it has any of those."""
    written: tuple[WrittenStep, ...] = field(default=(), repr=False, compare=False)
    """In place of `steps`, if it has steps of theirs: what those do is known only as they run."""

    @property
    def is_mixed(self) -> bool:
        return bool(self.step_files)

    @property
    def product(self) -> Product | None:
        """`None` for a draft, whose steps are not read."""
        if Capability.STOCKS in self.needs:
            return Product.STOCK
        return Product.OPTION if Capability.OPTIONS in self.needs else None


def ids_named(name: str, ids: Iterable[str]) -> list[str]:
    """The id itself, in any letter case, or else the rows of the outline that has it."""
    name = name.lower()
    below = [id for id in ids if f"{id.lower()}.".startswith(f"{name}.")]
    return [id for id in below if id.lower() == name] or below
