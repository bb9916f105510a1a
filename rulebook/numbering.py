"""Follows a citation from one numbering of the rules to another.

Edition 0 is the numbering of the bundled filings. Each of a user's filings makes the next edition.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from bookcheck.rulebook.citations import lineage


class Cited(NamedTuple):
    """One paragraph's text, by the number that it has in one edition."""

    citation: str
    edition: int


@dataclass(frozen=True)
class Renumbering:
    filing: str
    moves: Mapping[str, str]
    """From each old citation to its new one. What lies below a paragraph goes with it."""
    deleted: frozenset[str] = frozenset()

    def forward(self, citation: str) -> str | None:
        """None where other text takes its number."""
        return _there_and_back(citation, self.moves, self._origins)

    def backward(self, citation: str) -> str | None:
        """None where other text had its number."""
        return _there_and_back(citation, self._origins, self.moves)

    def ends(self, citation: str) -> bool:
        """Whether it deletes the text that had the number, or moves other text over it."""
        return citation in self.deleted or self.forward(citation) is None

    @cached_property
    def _origins(self) -> dict[str, str]:
        return {new: old for old, new in self.moves.items()}


def _there_and_back(citation: str, there: Mapping[str, str], back: Mapping[str, str]) -> str | None:
    if not there:
        return citation
    moved = _carried(citation, there)
    return moved if _carried(moved, back) == citation else None


def _carried(citation: str, moves: Mapping[str, str]) -> str:
    nearest = next((each for each in reversed(lineage(citation)) if each in moves), None)
    return moves[nearest] + citation.removeprefix(nearest) if nearest else citation


@dataclass(frozen=True)
class Numbering:
    renumberings: tuple[Renumbering, ...] = ()

    @property
    def latest(self) -> int:
        return len(self.renumberings)

    @property
    def has_moves(self) -> bool:
        return any(each.moves for each in self.renumberings)

    def after(self, filing: str | None) -> int:
        """The edition that a filing makes; 0 for a bundled one."""
        made = (n for n, each in enumerate(self.renumberings, 1) if each.filing == filing)
        return next(made, 0)

    def number(self, cited: Cited, edition: int) -> str | None:
        """The text's citation in an edition, unless its number there belongs to other text."""
        onward = [each.forward for each in self.renumberings[cited.edition : edition]]
        back = [each.backward for each in reversed(self.renumberings[edition : cited.edition])]
        citation: str | None = cited.citation
        for step in onward or back:
            citation = citation and step(citation)
        return citation
