"""What the catalogue knows about filings, paragraphs and readings."""

from datetime import date
from typing import Literal

from msgspec import Struct

Change = Literal["added", "amended", "renumbered", "unchanged", "deleted"]
Kind = Literal["engine", "lead-in", "procedure"]
Evidence = Literal["seen", "inferred", "unverified"]


class Fact(Struct, frozen=True, kw_only=True):
    """A statement from outside the rule text, such as a published value, and how we know it."""

    text: str
    evidence: Evidence
    source: str = ""
    rules: tuple[str, ...] = ()


class LaterFiling(Struct, frozen=True, kw_only=True):
    """A filing known to amend a rule, whose text the catalogue does not have."""

    id: str
    dated: date
    note: str = ""


class Coverage(Struct, frozen=True, kw_only=True):
    """The dates between which the catalogue's text of a rule is known to hold."""

    rule: str
    holds_from: date | None = None
    later: tuple[LaterFiling, ...] = ()


class Filing(Struct, frozen=True, kw_only=True):
    id: str
    title: str
    effective: date
    filed: date | None = None
    federal_register: str = ""
    summary: str = ""
    effective_evidence: Evidence = "unverified"
    effective_note: str = ""
    draft: bool = False
    retires: tuple[str, ...] = ()
    """Ids of scenarios that stop applying when it takes effect."""
    parameters: dict[str, str] = {}
    """The numbers of the rule text that it changes, by name."""
    terms: tuple[str, ...] = ()
    """The order terms that it adds."""
    facts: tuple[Fact, ...] = ()
    coverage: tuple[Coverage, ...] = ()

    def __hash__(self) -> int:
        return hash(self.id)


class Version(Struct, frozen=True, kw_only=True):
    """What one filing did to one paragraph. `behaviour` says that an engine must change too."""

    filing: str
    change: Change
    behaviour: bool = False
    note: str = ""
    fingerprint: str | None = None
    formerly: str | None = None
    evidence: Evidence = "seen"
    parameters: dict[str, str] = {}
    """The numbers that the filing states beside this paragraph."""
    summary: str = ""
    words: str = ""
    """The words that changed, as `[-old-]{+new+}`."""

    def __hash__(self) -> int:
        return hash((self.filing, self.change))


class Entry(Struct, frozen=True, kw_only=True):
    """A paragraph as one filing leaves it. What it omits carries over from earlier filings."""

    citation: str
    change: Change
    behaviour: bool | None = None
    kind: Kind | None = None
    summary: str | None = None
    procedure: str | None = None
    note: str = ""
    formerly: str | None = None
    evidence: Evidence = "seen"
    fingerprint: str | None = None
    parameters: dict[str, str] = {}
    words: str = ""


class Paragraph(Struct, frozen=True, kw_only=True):
    """`procedure` is a duty within the paragraph that no engine can show."""

    citation: str
    kind: Kind
    summary: str
    procedure: str | None = None
    versions: tuple[Version, ...] = ()

    def begins_with(self, version: Version) -> bool:
        """Whether the version adds it under a number that no other text has had."""
        return version.change == "added" and self.versions[:1] == (version,)


class Reading(Struct, frozen=True, kw_only=True):
    """A question that the text leaves open. `choices` maps each answer to its meaning."""

    name: str
    question: str
    rules: tuple[str, ...] = ()
    choices: dict[str, str]

    @property
    def default(self) -> str:
        return next(iter(self.choices))
