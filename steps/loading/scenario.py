"""One scenario, or one row of an outline, checked and ready to run."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from bookcheck.protocol.capabilities import Capability
from bookcheck.protocol.settings import Product
from bookcheck.steps.checking.outcomes import Standing
from bookcheck.steps.loading.tags import Source
from bookcheck.steps.script import Step


@dataclass(frozen=True, kw_only=True)
class Scenario:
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
    needs: frozenset[Capability] = frozenset()
    gherkin: str = ""
    foundation: bool = False
    has_id: bool = True
    """False where the id is derived from the names of the file and the scenario."""
    file: str = ""
    """Relative to `features/` for a bundled scenario; as the user gave it for theirs."""
    steps: tuple[Step, ...] = field(default=(), repr=False, compare=False)
    sources: tuple[Source, ...] = ()
    twin_of: str | None = None
    """For a scenario carried over to a stock: the id of the one that was written."""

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
